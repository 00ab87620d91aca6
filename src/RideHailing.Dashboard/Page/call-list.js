import { Rows, byId, html, setText } from './dom.js';
import { duration, sentence } from './format.js';
import { partyWords } from './party.js';
import { command } from './shell.js';

function progress({ stage, shuttle, inS, late }) {
  const state = stage === 'finding' ? 'finding a shuttle'
    : stage === 'here' ? `${shuttle} is there`
    : inS === null ? `${shuttle} is silent or held up`
    : `${shuttle} in ${duration(inS)}`;
  return late ? `${state}, later than promised` : state;
}

/** Returns a function that lists the calls whose riders have yet to be picked up. */
export function callList(campus) {
  let asked = null;
  byId('really-cancel').addEventListener('click', () => {
    byId('cancelling').close();
    command('api/cancel-call', { ride: asked });
  });
  const rows = new Rows(byId('waiting'), (ride) => {
    const [trip, detail] = [html('strong'), html('span')];
    // The list shifts as calls come and go, so the operator is shown which one they have hit.
    const click = () => {
      asked = ride;
      setText(byId('cancelling-trip'), `${trip.textContent}, ${detail.textContent}.`);
      byId('cancelling').showModal();
    };
    const cancel = html('button', { class: 'button small', click }, 'Cancel');
    return {
      element: html('li', { class: 'call' }, trip, detail, cancel),
      update(call) {
        setText(trip, `${sentence(campus.place(call.from))} → ${campus.place(call.to)}`);
        setText(detail, `${partyWords(call)} · ${progress(call)}`);
        detail.className = call.late ? 'late' : 'muted';
        cancel.setAttribute('aria-label', `Cancel the call from ${campus.place(call.from)}`);
      },
    };
  });
  return (calls) => {
    byId('calls').hidden = !calls.length;
    setText(byId('call-count'), `${calls.length}`);
    rows.show(calls.map((call) => ({ ...call, name: call.ride })));
  };
}

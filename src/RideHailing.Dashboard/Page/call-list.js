import { byId, html, rebuild, setText } from './dom.js';
import { duration, sentence } from './format.js';
import { partyWords } from './party.js';

function progress({ stage, shuttle, inS, late }) {
  const state = stage === 'finding' ? 'finding a shuttle'
    : stage === 'here' ? `${shuttle} is there`
    : inS === null ? `${shuttle} is silent or held up`
    : `${shuttle} in ${duration(inS)}`;
  return late ? `${state}, later than promised` : state;
}

/** The operator's list of the calls whose riders have yet to be picked up. */
export function showCalls(calls, campus) {
  byId('calls').hidden = !calls.length;
  setText(byId('call-count'), `${calls.length}`);
  const rows = calls.map((call) => ({
    trip: `${sentence(campus.place(call.from))} → ${campus.place(call.to)}`,
    detail: `${partyWords(call)} · ${progress(call)}`,
    late: call.late,
  }));
  rebuild(byId('waiting'), rows, () => rows.map(({ trip, detail, late }) =>
    html('li', {}, html('strong', {}, trip), html('span', { class: late ? 'late' : 'muted' }, detail))));
}

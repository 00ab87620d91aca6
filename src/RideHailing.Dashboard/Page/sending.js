import { html } from './dom.js';
import { placeInput } from './place-input.js';
import { command } from './shell.js';

/** The controls that send one shuttle somewhere. `update(shuttle)` offers to release one that has been sent. */
export function sendControls(name, campus) {
  const send = (errand, place = '') => command('api/send', { shuttle: name, errand, place });
  const button = (label, errand) => html('button', { class: 'button small', click: () => send(errand) }, label);
  const place = placeInput('Send it to wait at', campus);
  const release = button('Give back to the planner', 'none');
  const submit = (event) => {
    event.preventDefault();
    send('post', place.value());
  };
  const sites = [
    campus.nodes.some((node) => node.chargers) && button('Send to charge', 'charge'),
    campus.nodes.some((node) => node.depot) && button('Send to the depot', 'depot'),
  ].filter(Boolean);
  return {
    parts: [
      html('form', { class: 'send', submit }, place.element, html('button', { class: 'button small' }, 'Send')),
      html('div', { class: 'chips' }, ...sites, release),
    ],
    update(shuttle) {
      // A hidden button would lose the keyboard's focus.
      release.hidden = !shuttle?.sent && document.activeElement !== release;
    },
  };
}

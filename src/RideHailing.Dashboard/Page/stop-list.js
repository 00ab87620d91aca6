import { Rows, html, setText } from './dom.js';
import { duration, sentence } from './format.js';
import { partyWords } from './party.js';

/** Who gets on or off at one stop. */
export const stopWords = (stop, nameOf) => stop.kind === 'pick-up'
  ? `Pick up ${partyWords(stop)}, going to ${nameOf(stop.to)}`
  : `Drop off ${partyWords(stop)}`;

/** Returns a function that shows a shuttle's stops in order. `mayChange(stop)` offers to correct its destination. */
export function stopList(element, chooser, mayChange) {
  const nameOf = (node) => chooser.nameOf(node);
  const rows = new Rows(element, () => {
    const [place, who, time] = [html('strong'), html('span', { class: 'who' }), html('span', { class: 'muted' })];
    let ride;
    const change = html('button', { class: 'button', click: () => chooser.correct(ride) }, 'Change');
    const row = html('li', {}, html('div', {}, place, who), time, change);
    return {
      element: row,
      update(stop) {
        ride = stop.ride;
        row.className = stop.kind;
        setText(place, sentence(nameOf(stop.node)));
        setText(who, stopWords(stop, nameOf));
        setText(time, stop.here ? 'Here' : stop.inS === null ? 'Time unknown' : duration(stop.inS));
        change.hidden = !stop.onBoard || !mayChange(stop);
        change.setAttribute('aria-label', `Change the destination of ${partyWords(stop)} for ${nameOf(stop.node)}`);
      },
    };
  });
  return ({ stops, awaited }) => rows.show(stops.map((stop) =>
    ({ ...stop, name: `${stop.kind} ${stop.ride}`, here: stop.kind === 'pick-up' && stop.ride === awaited })));
}

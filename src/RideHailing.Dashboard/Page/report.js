import { byId, html, rebuild, setText } from './dom.js';
import { duration, sentence } from './format.js';
import { poll, refresh } from './server.js';
import { failureWords } from './shell.js';

const titles = ['Today', 'Yesterday', 'Last 7 days'];
const wait = (seconds) => seconds === null ? '–' : duration(seconds);
const km = (value) => `${value.toFixed(1)} km`;

function energy({ kwh, unmeteredKm }) {
  const gap = unmeteredKm >= 0.05 ? `, and ${km(unmeteredKm)} not metered` : '';
  return kwh === null ? (unmeteredKm ? 'Not metered' : '–') : `${kwh.toFixed(1)} kWh${gap}`;
}

const figures = {
  Riders: ({ riders }) => `${riders}`,
  'Rides, hailed': ({ rides, called }) => `${rides - called}`,
  'Rides, called': ({ called }) => `${called}`,
  'Callers’ mean wait': ({ meanWaitS }) => wait(meanWaitS),
  '9 in 10 waited at most': ({ longWaitS }) => wait(longWaitS),
  Refused: ({ refused }) => `${refused}`,
  Cancelled: ({ cancelled }) => `${cancelled}`,
  'No-shows': ({ noShows }) => `${noShows}`,
  Driven: ({ drivenKm }) => km(drivenKm),
  'Driven empty': ({ emptyKm }) => km(emptyKm),
  Energy: energy,
};

function table(periods) {
  const row = (label, cell) =>
    html('tr', {}, html('th', { scope: 'row' }, label), ...periods.map((period) => html('td', {}, cell(period))));
  const stopList = ({ stops }) => !stops.length ? '–'
    : html('ol', {}, ...stops.map(({ name, riders }) => html('li', {}, `${sentence(name)}: ${riders}`)));
  const heading = ({ first, last }, i) =>
    html('th', { scope: 'col' }, titles[i], html('small', {}, first === last ? first : `from ${first}`));
  return [
    html('thead', {}, html('tr', {}, html('td'), ...periods.map(heading))),
    html('tbody', {},
      ...Object.entries(figures).map(([label, figure]) => row(label, ({ summary }) => figure(summary))),
      row('Busiest stops, by riders', stopList)),
  ];
}

function show({ isKept, zone, periods, actions }) {
  const note = isKept ? `Days and times are in ${zone}.` : 'This coordinator keeps no ride log: log.keep_days is 0.';
  setText(byId('report-note'), note);
  rebuild(byId('figures'), [isKept, periods], () => isKept ? table(periods) : []);
  rebuild(byId('actions'), actions, () => actions.length
    ? actions.map(({ when, text }) => html('li', {}, html('span', { class: 'muted' }, when), html('span', {}, text)))
    : [html('li', {}, 'None this week.')]);
}

/** Wires up the dialog with the ride log's figures and the log of actions. It asks only while it is open. */
export function setUpReport() {
  byId('show-report').addEventListener('click', () => {
    byId('report').showModal();
    refresh();
  });
  poll(() => byId('report').open ? 'api/report' : null, 3000, show, (error) =>
    setText(byId('report-note'), `${error.status ? failureWords(error) : 'No answer.'} These figures may be old.`));
}

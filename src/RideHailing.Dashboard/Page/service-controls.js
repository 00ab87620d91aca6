import { byId, html, rebuild, setText } from './dom.js';
import { counted, sentence } from './format.js';
import { setClosed, wayName } from './inspector.js';
import { command } from './shell.js';
import { reopenStreet } from './street-closing.js';

const reopenButton = (what, click) =>
  html('button', { class: 'button small', 'aria-label': `Reopen ${what}`, click }, 'Reopen');

function closureItems({ closed, streets }, campus, select) {
  const inStreets = new Set(streets.flatMap((street) => street.links));
  const link = (way, text) => html('button', { class: 'link', click: () => select({ way }) }, text);
  return [
    ...streets.map(({ name, opens, links }) => html('li', {},
      html('span', {}, link(campus.links[links[0]].way, name), html('small', {}, opens ? `Opens ${opens}` : '')),
      reopenButton(name, () => reopenStreet(name)))),
    ...campus.waysOf(closed.filter((index) => !inStreets.has(index))).map((way) => html('li', {},
      link(way, wayName(way, campus)), reopenButton(wayName(way, campus), () => setClosed(way, false)))),
  ];
}

function chargerItem({ node, plugs, plugged, coming, dead }, campus, select) {
  const use = [
    `${Math.max(0, plugs - plugged.length)} of ${counted(plugs, 'plug')} free`,
    plugged.length && `plugged in: ${plugged.join(', ')}`,
    coming.length && `coming or waiting: ${coming.join(', ')}`,
  ].filter(Boolean).join(' · ');
  const show = () => select({ node: campus.byId.get(node) });
  return html('li', {},
    html('button', { class: 'link', click: show }, sentence(campus.place(node))),
    html('span', { class: 'muted' }, use),
    html('span', { class: 'late' }, dead ? 'It has lately given no charge.' : ''));
}

/** Wires up stopping the fleet, and returns a function that shows the service, the closures and the chargers. */
export function serviceControls(campus, select) {
  let stopped = false;
  byId('stop').addEventListener('click', () =>
    stopped ? command('api/stop', { stopped: false }) : byId('stopping').showModal());
  byId('really-stop').addEventListener('click', () => {
    byId('stopping').close();
    command('api/stop', { stopped: true });
  });
  return ({ service, closed }) => {
    stopped = service.stopped;
    setText(byId('stop'), stopped ? 'Resume the fleet' : 'Stop the fleet');
    byId('stop').classList.toggle('primary', stopped);
    setText(byId('unavailable'), service.unavailable ?? '');
    byId('closures').hidden = !closed.length;
    rebuild(byId('closed'), { closed, streets: service.streets }, (data) => closureItems(data, campus, select));
    byId('charging').hidden = !service.chargers.length;
    rebuild(byId('chargers'), service.chargers, (all) => all.map((each) => chargerItem(each, campus, select)));
  };
}

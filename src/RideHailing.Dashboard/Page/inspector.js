// The card that describes the selected shuttle, node or way. Each panel is built once and then updated in place, so
// that its buttons keep the focus.
import { batteryFacts } from './battery.js';
import { forecastChart } from './charts.js';
import { html, rebuild, setText } from './dom.js';
import { doing, reasonOf } from './fleet-list.js';
import { amount, counted, distance, duration, percent, sentence } from './format.js';
import { icon } from './icons.js';
import { sendControls } from './sending.js';
import { command, problemItems } from './shell.js';
import { stopWords } from './stop-list.js';

const facts = (rows) => rows.flatMap(([term, value]) => [html('dt', {}, term), html('dd', {}, value)]);

export const isClosed = (way, fleet) => way.links.some((link) => fleet.closed.includes(link.index));

export const wayName = (way, campus) => way.ends.map((node) => sentence(campus.fullName(node.id))).join(' – ');

export function setClosed(way, closed) {
  const [{ from, to }] = way.links;
  return command('api/link', { fromNode: from, toNode: to, closed, bothWays: true });
}

function stopFact(stop, campus) {
  const when = stop.inS === null ? '' : `, in ${duration(stop.inS)}`;
  return `${sentence(campus.place(stop.node))}${when}. ${stopWords(stop, (node) => campus.place(node))}.`;
}

function shuttlePanel(name, model) {
  const [state, list, problems] = [html('p'), html('dl'), html('ul', { class: 'problems' })];
  const current = () => model.fleet.shuttles.find((shuttle) => shuttle.name === name);
  const setInService = (inService) => command('api/service', { shuttle: name, inService });
  // An errand looks like being out of service, and may hide that it is, so both ways are offered then.
  const isOut = () => current()?.activity === 'out-of-service' && !current().condition.words;
  const button = html('button', { class: 'button small', click: () => setInService(isOut()) });
  const back = html('button', { class: 'button small', click: () => setInService(true) });
  const sending = sendControls(name, model.campus);
  return {
    kind: 'Shuttle',
    title: name,
    parts: [state, problems, list, ...sending.parts, html('div', { class: 'chips' }, button, back)],
    update() {
      const shuttle = current();
      button.disabled = !shuttle || shuttle.stale;
      back.hidden = shuttle?.activity !== 'out-of-service' || isOut();
      setText(back, shuttle?.condition.awaitsUnplugging ? 'It is unplugged' : 'Return to service');
      sending.update(shuttle);
      setText(button, isOut() ? 'Return to service' : 'Take out of service');
      setText(state, shuttle ? doing(shuttle, model.campus) : 'This coordinator has not heard it.');
      rebuild(problems, shuttle?.problems ?? [], problemItems);
      rebuild(list, !shuttle ? [] : [
        [shuttle.stops?.length ? 'Load' : 'Reason', reasonOf(shuttle)],
        ...(shuttle.stops ?? []).map((stop, i) => [`Stop ${i + 1}`, stopFact(stop, model.campus)]),
        ['Battery', batteryFacts(shuttle.condition)],
        ['Route', shuttle.route.join(' → ')],
        ['Since its start', `${counted(shuttle.riders, 'ride')}, ${distance(shuttle.emptyM)} driven empty`],
      ].filter(([, value]) => value), facts);
    },
  };
}

function nodePanel(node, model, select) {
  const [summary, chart, list] = [html('p'), html('div', { class: 'forecast' }), html('dl')];
  const neighbours = node.ways.map((way) => html('button', { class: 'button small', click: () => select({ way }) },
    `To ${model.campus.fullName(way.ends.find((end) => end !== node).id)}`));
  const served = node.places.map(({ name, walkM }) => `${name} (${distance(walkM)})`).join(', ');
  const places = served ? [html('h3', {}, 'Places, and the walk to each'), html('p', {}, served)] : [];
  return {
    kind: node.name || served ? `Forecast for node ${node.id}` : 'Forecast',
    title: model.selection.place?.name ?? sentence(model.campus.place(node.id)),
    parts: [summary, chart, list, ...places, html('h3', {}, 'Links'), html('div', { class: 'chips' }, ...neighbours)],
    update() {
      const { forecast, demand } = model;
      if (forecast && demand) {
        const basis = demand.customers[node.index] === null ? ' Not watched yet: this is the prior.' : '';
        setText(summary, `${amount(forecast.mean)} customers expected in ${duration(demand.horizonS)}.${basis}`);
        rebuild(chart, forecast, () => [forecastChart(forecast, chart.clientWidth)]);
        rebuild(list, [
          ['90% range', `${forecast.low} to ${counted(forecast.high, 'customer')}`],
          ['People leaving', `${amount(forecast.arrivalsPerMin)} a minute`],
          ['Share who hail', percent(forecast.fraction)],
        ], facts);
      }
    },
  };
}

function wayPanel(way, model, closeStreet) {
  const [state, list] = [html('p'), html('dl')];
  const button = html('button', { class: 'button', click: () => setClosed(way, !isClosed(way, model.fleet)) });
  const whole = html('button', { class: 'button', click: () => closeStreet(way) }, 'Close the whole street');
  const flowOf = ({ index }) => (model.demand?.flow[index] ?? null) === null
    ? 'Not watched yet'
    : `${amount(model.demand.flow[index])} ± ${amount(model.demand.sd[index])} walkers/min`;
  return {
    kind: way.links[0].street ? `Link of ${way.links[0].street}` : 'Link',
    title: wayName(way, model.campus),
    parts: [state, list, ...(way.drivable ? [button, whole] : [])],
    update() {
      const closed = isClosed(way, model.fleet);
      const use = !way.drivable ? 'Walkers only' : closed ? 'Closed to shuttles' : 'Open to shuttles';
      setText(state, `${use}, ${distance(way.lengthM)} long.`);
      setText(button, closed ? 'Reopen this link' : 'Close this link');
      rebuild(list, way.links.map((link) => [`${link.from} → ${link.to}`, flowOf(link)]), facts);
    },
  };
}

/** Shows the model's selection, and returns a function that brings the card up to date. */
export function inspect(element, model, select, closeStreet) {
  const { shuttle, node, way } = model.selection;
  const panel = shuttle ? shuttlePanel(shuttle, model) : node ? nodePanel(node, model, select)
    : way && wayPanel(way, model, closeStreet);
  element.hidden = !panel;
  if (!panel) {
    element.replaceChildren();
    return () => {};
  }
  element.replaceChildren(
    html('header', {},
      html('div', {}, html('h3', {}, panel.kind), html('h2', {}, panel.title)),
      html('button', { class: 'icon-button', 'aria-label': 'Hide details', click: () => select({}) }, icon('cross'))),
    ...panel.parts);
  return () => panel.update();
}

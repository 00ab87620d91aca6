import { showCalls } from './call-list.js';
import { timeChart } from './charts.js';
import { byId, html, rebuild, setText } from './dom.js';
import { fleetList } from './fleet-list.js';
import { FleetScene } from './fleet-scene.js';
import { distance } from './format.js';
import { inspect, setClosed, wayName } from './inspector.js';
import { showLegend } from './legend.js';
import { findPlaces, searchAsTyped } from './place-search.js';
import { plannerControls } from './planner-controls.js';
import { poll, refresh } from './server.js';
import { follow, open, problemItems, say } from './shell.js';

const campus = await open('coordinator');
const model = { campus, fleet: null, demand: null, forecast: null, shading: 'flow', selection: {} };
const scene = new FleetScene(byId('map'), model, select);
const showList = fleetList(byId('shuttles'), model, select);
const showPlanner = plannerControls();
let showDetails = () => {};
let opener = null;

function select(selection) {
  if (!model.fleet) {
    return;
  }
  const details = byId('details');
  const focusWasInside = details.contains(document.activeElement);
  opener = focusWasInside ? opener : document.activeElement;
  Object.assign(model, { selection, forecast: null });
  showDetails = inspect(details, model, select);
  showFleet(model.fleet);
  if (!details.hidden) {
    const pose = model.fleet.shuttles.find((shuttle) => shuttle.name === selection.shuttle)?.pose;
    scene.map.reveal(pose ?? selection.node?.at ?? selection.way?.middle ?? scene.map.viewport.centre);
    details.focus();
  } else if (focusWasInside) {
    opener?.focus();
  }
  refresh();
}

function showNotice() {
  const unwatched = model.demand?.flow.every((flow) => flow === null) && {
    title: 'No link has been watched yet',
    advice: 'Links take their colours once a shuttle’s pedestrian tracker has seen them.',
  };
  const notice = model.fleet?.notice || unwatched;
  byId('notice').hidden = !notice;
  byId('notice').classList.toggle('minor', model.fleet?.shuttles.some((shuttle) => shuttle.pose) ?? false);
  rebuild(byId('notice'), notice, () => notice ? [html('h2', {}, notice.title), html('p', {}, notice.advice)] : []);
}

function showFleet(fleet) {
  model.fleet = fleet;
  const live = fleet.shuttles.filter((shuttle) => !shuttle.stale).length;
  const stale = fleet.shuttles.length - live;
  setText(byId('node-name'), fleet.name);
  setText(byId('role'), fleet.leading ? 'Leading' : 'On standby');
  byId('role').className = `pill ${fleet.leading ? 'good' : 'warn'}`;
  setText(byId('head-count'), `${live} live${stale ? `, ${stale} stale` : ''}`);
  setText(byId('riders'), `${fleet.totals.riders}`);
  setText(byId('empty'), distance(fleet.totals.emptyM));
  rebuild(byId('problems'), fleet.problems, problemItems);
  byId('closures').hidden = !fleet.closed.length;
  rebuild(byId('closed'), fleet.closed, (closed) => campus.waysOf(closed).map((way) => html('li', {},
    html('button', { class: 'link', click: () => select({ way }) }, wayName(way, campus)),
    html('button', { class: 'button small', click: () => setClosed(way, false) }, 'Reopen'))));
  showCalls(fleet.calls, campus);
  showPlanner(fleet);
  showList();
  showDetails();
  showNotice();
  scene.showFleet();
}

function showHistory(samples) {
  for (const { id, key, ...style } of [
    { id: 'riders-chart', key: 'riders', label: 'Riders served', least: 2, format: String },
    { id: 'empty-chart', key: 'emptyM', label: 'Driven empty', least: 100, format: distance },
  ]) {
    const size = { width: byId(id).clientWidth, height: byId(id).clientHeight };
    const series = samples.map((sample) => [sample.timeS, sample[key]]);
    rebuild(byId(id), [series, size], () => [series.length > 1
      ? timeChart(series, { ...size, ...style })
      : html('p', { class: 'muted' }, 'The chart starts once a shuttle has reported.')]);
  }
}

async function find(event) {
  event.preventDefault();
  const wanted = byId('find').value;
  const found = wanted.trim() ? await findPlaces(wanted, campus).catch(() => null) : undefined;
  if (found?.length) {
    byId('find').value = '';
    select({ node: campus.byId.get(found[0].node), place: found[0].kind === 'node' ? null : found[0] });
  } else if (found !== undefined) {
    say(found ? 'No place or node has that name or id.' : 'The search got no answer.', true);
  }
}

// A browser offers only the options that hold the typed text, so each is labelled with it.
searchAsTyped(byId('find'), campus, (found) => byId('places').replaceChildren(...(found ?? []).map((place) => {
  const [value, typed] = [campus.title(place), byId('find').value];
  return html('option', value.toLowerCase().includes(typed.toLowerCase()) ? { value } : { value, label: typed });
})));
byId('finder').addEventListener('submit', find);
byId('shading').addEventListener('change', (event) => {
  model.shading = event.target.value;
  scene.map.redraw('ground');
});
addEventListener('keydown', (event) => event.key === 'Escape' && select({}));
scene.onScale = (roominess) => showLegend(model, roominess);

follow('coordinator', campus, 'api/fleet', 400, showFleet);
poll(() => 'api/history', 3000, showHistory);
poll(() => 'api/demand', 2000, (demand) => {
  model.demand = demand;
  scene.map.redraw('ground');
});
poll(() => model.selection.node && `api/forecast?id=${model.selection.node.id}`, 2000, (forecast) => {
  model.forecast = forecast;
  showDetails();
});

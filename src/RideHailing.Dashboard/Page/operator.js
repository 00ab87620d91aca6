import { setUpBooking } from './booking.js';
import { callList } from './call-list.js';
import { timeChart } from './charts.js';
import { byId, html, rebuild, setText } from './dom.js';
import { fleetList } from './fleet-list.js';
import { FleetScene } from './fleet-scene.js';
import { distance } from './format.js';
import { inspect } from './inspector.js';
import { showLegend } from './legend.js';
import { suggestPlaces } from './place-input.js';
import { findPlaces } from './place-search.js';
import { plannerControls } from './planner-controls.js';
import { setUpReport } from './report.js';
import { poll, refresh } from './server.js';
import { serviceControls } from './service-controls.js';
import { follow, open, problemItems, say } from './shell.js';
import { setUpStreetClosing } from './street-closing.js';

const campus = await open('coordinator');
const model = { campus, fleet: null, demand: null, forecast: null, shading: 'flow', selection: {} };
const scene = new FleetScene(byId('map'), model, select);
const showList = fleetList(byId('shuttles'), model, select);
const showPlanner = plannerControls();
const showCalls = callList(campus);
const showService = serviceControls(campus, select);
const closeStreet = setUpStreetClosing(campus);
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
  showDetails = inspect(details, model, select, closeStreet);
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
  rebuild(byId('problems'), fleet.problems, problemItems);
  showService(fleet);
  showCalls(fleet.calls);
  showPlanner(fleet);
  showList();
  showDetails();
  showNotice();
  scene.showFleet();
}

function showHistory(samples) {
  const latest = samples[samples.length - 1];
  setText(byId('riders'), `${latest.riders}`);
  setText(byId('empty'), distance(latest.emptyM));
  for (const { id, key, ...style } of [
    { id: 'riders-chart', key: 'riders', label: 'Riders today', least: 2, format: String },
    { id: 'empty-chart', key: 'emptyM', label: 'Driven empty today', least: 100, format: distance },
  ]) {
    const size = { width: byId(id).clientWidth, height: byId(id).clientHeight };
    const series = samples.map((sample) => [sample.timeS, sample[key]]);
    rebuild(byId(id), [series, size], () => [series.length > 1
      ? timeChart(series, { ...size, ...style })
      : html('p', { class: 'muted' }, 'The ride log has nothing for today.')]);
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

setUpBooking(campus);
setUpReport();
suggestPlaces(byId('find'), byId('places'), campus);
byId('finder').addEventListener('submit', find);
byId('shading').addEventListener('change', (event) => {
  model.shading = event.target.value;
  scene.map.redraw('ground');
});
addEventListener('keydown', (event) => event.key === 'Escape' && !event.target['closest']('dialog') && select({}));
scene.onScale = (roominess) => showLegend(model, roominess);

follow('coordinator', campus, 'api/fleet', 400, showFleet);
poll(() => 'api/trend', 3000, showHistory);
poll(() => 'api/demand', 2000, (demand) => {
  model.demand = demand;
  scene.map.redraw('ground');
});
poll(() => model.selection.node && `api/forecast?id=${model.selection.node.id}`, 2000, (forecast) => {
  model.forecast = forecast;
  showDetails();
});

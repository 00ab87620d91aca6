import { byId, html, rebuild, setText } from './dom.js';
import { DriverScene } from './driver-scene.js';
import { counted, distance, duration, sentence } from './format.js';
import { icon } from './icons.js';
import { instructionOf } from './instruction.js';
import { searchAsTyped } from './place-search.js';
import { poll, refresh } from './server.js';
import { command, follow, open, problemItems } from './shell.js';

const mostListed = 60;
const shortWalkM = 20;
// The button changes its meaning after a tap, so a bounce of the finger must not count as the next one.
const debounceMs = 800;

const campus = await open('shuttle');
const scene = new DriverScene(byId('map'), campus);
let guidance = null;
let destinations = null;
/** What the search box matches, or null if the shuttle did not answer. */
let found = [];
/** The place that the rider asked for. The shuttle knows only its stop. */
let asked = null;
let droppedOff = false;
let sending = false;

async function send(path, body) {
  if (sending) {
    return false;
  }
  sending = true;
  showAction();
  const [done] = await Promise.all([
    command(path, body, { quiet: true }),
    new Promise((resolve) => setTimeout(resolve, debounceMs)),
  ]);
  sending = false;
  showAction();
  return done;
}

function rideTo(place) {
  asked = place;
  return { destination: place.node };
}

/** The one big button: its label, and what a tap does, if anything. */
function actionOf({ choosing, destination, activity }) {
  if (choosing) {
    const { picked } = scene;
    return picked
      ? { label: `Go to ${picked.name}`, run: () => send('api/ride', rideTo(picked)) }
      : { label: 'Choose a destination' };
  }
  if (destination !== null) {
    const run = async () => { droppedOff = await send('api/drop-off', {}); };
    return droppedOff && activity === 'alighting' ? { label: 'Ride complete' } : { label: 'Dropped off', run };
  }
  const able = activity !== 'out-of-service' && activity !== 'unlocated';
  return { label: 'Rider on board', run: able ? () => send('api/board', { onBoard: true }) : null };
}

function showAction() {
  const { label, run } = actionOf(guidance);
  setText(byId('action'), label);
  // Unlike `disabled`, this leaves the keyboard's focus on the button.
  byId('action').setAttribute('aria-disabled', `${sending || !run}`);
}

/** A node's places, or else the node itself. */
function placesAt({ id }) {
  const { places } = campus.byId.get(id);
  return places.length ? places : [campus.asPlace(id)];
}

function destinationItem(place) {
  const driveS = destinations.find(({ id }) => id === place.node)?.driveS;
  const walk = place.walkM < shortWalkM ? [] : [html('small', {}, `then ${distance(place.walkM)} on foot`)];
  const title = place.kind === 'node' ? sentence(campus.title(place)) : place.name;
  return html('li', {}, html('button', { click: () => command('api/ride', rideTo(place), { quiet: true }) },
    html('strong', {}, title),
    html('span', { class: 'muted' }, driveS === undefined ? 'Here, or cut off' : duration(driveS), ...walk)));
}

function showDestinations() {
  const searching = byId('filter').value.trim() !== '';
  const listed = !destinations ? [] : searching ? found ?? [] : destinations.flatMap(placesAt);
  const matches = listed.filter(({ node }) => campus.byId.get(node).served).slice(0, mostListed);
  const none = found ? 'No place matches.' : 'The search got no answer. Type again.';
  const empty = !destinations ? '' : searching ? none : 'No place can be reached from here.';
  rebuild(byId('destinations'), [matches, empty], () =>
    matches.length ? matches.map(destinationItem) : [html('li', { class: 'muted' }, empty)]);
}

function showChooser(choosing) {
  const focusWasInside = byId('chooser').contains(document.activeElement);
  byId('chooser').hidden = !choosing;
  byId('guidance').hidden = choosing;
  byId('filter').value = '';
  destinations = null;
  found = [];
  showDestinations();
  if (choosing) {
    asked = null;
    byId('chooser').focus();
    refresh();
  } else if (focusWasInside) {
    byId('action').focus();
  }
}

function showStep() {
  const { next, goal, destination, reason } = guidance;
  const [symbol, headline, detail] = instructionOf(guidance, campus);
  byId('step').className = `step${next ? ' driving' : ''}${destination === null ? '' : ' carrying'}`;
  rebuild(byId('symbol'), symbol, () => [icon(symbol)]);
  // In tens of metres, so that it stays still long enough to be read.
  setText(byId('in'), next ? distance(Math.max(10, 10 * Math.ceil(next.inM / 10))) : '');
  setText(byId('headline'), sentence(headline));
  setText(byId('where'), detail);

  const purpose = { exploring: 'Exploring toward', waiting: 'Waiting at' }[guidance.activity] ?? 'Going to wait at';
  byId('goal').hidden = goal === null;
  setText(byId('goal-kind'), destination === null ? purpose : 'Taking a rider to');
  const named = asked?.node === destination && asked.kind !== 'node' ? asked.name : null;
  setText(byId('goal-place'), goal === null ? '' : named ?? sentence(campus.place(goal)));
  setText(byId('goal-left'), next ? `${distance(next.leftM)} · ${duration(next.leftS)}` : '');
  setText(byId('goal-reason'), destination === null ? sentence(reason ?? '') : '');
}

function show(latest) {
  const wasChoosing = guidance?.choosing ?? false;
  guidance = latest;
  droppedOff &&= guidance.destination !== null;
  asked = guidance.choosing || guidance.destination !== null ? asked : null;
  if (guidance.choosing !== wasChoosing) {
    showChooser(guidance.choosing);
  }
  const alone = guidance.selfDispatching ? 'No coordinator: planning alone' : 'No coordinator';
  setText(byId('node-name'), guidance.name);
  setText(byId('riders'), `${counted(guidance.riders, 'rider')} so far`);
  setText(byId('link'), guidance.coordinatorHeard ? 'Fleet connected' : alone);
  byId('link').className = `pill ${guidance.coordinatorHeard ? 'good' : 'warn'}`;
  rebuild(byId('problems'), guidance.problems, problemItems);
  scene.show(guidance);
  showStep();
  showAction();
}

// Browsers allow this only on localhost and HTTPS, and release it whenever the page is hidden.
const keepScreenOn = () => navigator['wakeLock']?.request('screen').catch(() => {});

scene.map.onPick = (place) => {
  if (guidance?.choosing && destinations) {
    const reachable = destinations.flatMap(({ id }) => [campus.asPlace(id), ...campus.byId.get(id).places]);
    scene.picked = campus.nodeNear(place, 60 / scene.map.viewport.scale, reachable);
    scene.map.redraw('routes');
    showAction();
  }
};
byId('action').addEventListener('click', () => guidance && actionOf(guidance).run?.());
byId('cancel').addEventListener('click', () => command('api/board', { onBoard: false }, { quiet: true }));
searchAsTyped(byId('filter'), campus, (places) => {
  found = places;
  showDestinations();
});
document.addEventListener('visibilitychange', keepScreenOn);
keepScreenOn();

follow('shuttle', campus, 'api/guidance', 250, show);

// The list is fetched once for each rider, so that it never shifts under a finger.
poll(() => guidance?.choosing && !destinations?.length ? 'api/destinations' : null, 1000, (list) => {
  destinations = list;
  showDestinations();
});

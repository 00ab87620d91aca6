import { actionButtons, chooserAction, keepScreenOn } from './actions.js';
import { Chooser } from './chooser.js';
import { byId, setText } from './dom.js';
import { DriverScene } from './driver-scene.js';
import { sentence } from './format.js';
import { partyWords, roomWords } from './party.js';
import { command, follow, open } from './shell.js';
import { stopList } from './stop-list.js';

const campus = await open('shuttle', 'onboard_page');
const scene = new DriverScene(byId('map'), campus);
const chooser = new Chooser(byId('chooser'), scene, { home: byId('action'), noRide: 'Never mind' });
const showStops = stopList(byId('stops'), chooser, (stop) => stop.ride === cabin.correctable);
const showActions = actionButtons([byId('action'), byId('other-action')], actions);
const send = (path, body) => command(path, body, { quiet: true });
let cabin = null;

function actions() {
  if (chooser.isOpen) {
    return [chooserAction(chooser, scene)];
  }
  const { awaited, whyClosed } = cabin;
  const run = whyClosed ? null : () => send('api/board', { onBoard: true });
  return awaited
    ? [{ label: 'Yes, I am on board', run: () => send('api/caller', { ride: awaited }) }, { label: 'Other ride', run }]
    : [{ label: 'Start a ride', run }];
}

/** What riders most need to know, as [headline, detail]. */
function news({ awaited, arrivedAt, stops: [next], whyClosed }) {
  if (awaited) {
    return ['Did you call this shuttle?', `It is here for ${partyWords(next)}, going to ${campus.place(next.to)}.`];
  }
  if (arrivedAt !== null) {
    return ['Time to get off', `For the ride to ${chooser.nameOf(arrivedAt)}.`];
  }
  return next
    ? ['Next stop', sentence(chooser.nameOf(next.node))]
    : ['Welcome', whyClosed ?? 'Start a ride, and say where you are going.'];
}

function show(latest) {
  cabin = latest;
  chooser.show(cabin);
  byId('guidance').hidden = chooser.isOpen;
  const [headline, detail] = news(cabin);
  const goal = cabin.stops[0]?.node ?? null;
  setText(byId('node-name'), `Shuttle ${cabin.name}`);
  setText(byId('headline'), headline);
  setText(byId('where'), detail);
  setText(byId('room'), roomWords(cabin.room));
  scene.show({ ...cabin, goal, choosing: chooser.isOpen });
  showStops(cabin);
  showActions();
}

chooser.onChange = () => show(cabin);
keepScreenOn();
follow('shuttle', campus, 'api/cabin', 250, show);

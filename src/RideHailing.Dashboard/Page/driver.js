import { actionButtons, chooserAction, keepScreenOn } from './actions.js';
import { batteryWords } from './battery.js';
import { Chooser } from './chooser.js';
import { byId, rebuild, setText } from './dom.js';
import { driverRequests } from './driver-requests.js';
import { DriverScene } from './driver-scene.js';
import { counted, distance, duration, sentence } from './format.js';
import { icon } from './icons.js';
import { instructionOf } from './instruction.js';
import { roomWords } from './party.js';
import { command, follow, open, problemItems } from './shell.js';
import { stopList } from './stop-list.js';

const campus = await open('shuttle');
const scene = new DriverScene(byId('map'), campus);
const chooser = new Chooser(byId('chooser'), scene, { home: byId('action'), noRide: 'No rider' });
const showStops = stopList(byId('stops'), chooser, () => true);
const showActions = actionButtons([byId('action'), byId('other-action')], actions);
const showRequests = driverRequests(campus);
const send = (path, body) => command(path, body, { quiet: true });
let guidance = null;
/** The destination for which the driver has tapped Dropped off, while that rider gets off. */
let droppedAt = null;

function actions() {
  const { destination, activity, awaited, takesHails, stops } = guidance;
  if (chooser.isOpen) {
    return [chooserAction(chooser, scene)];
  }
  if (guidance.condition.awaitsUnplugging) {
    return [{ label: 'It is unplugged', run: () => send('api/unplugged', {}) }];
  }
  if (awaited) {
    const meet = (label, onBoard) => ({ label, run: () => send('api/meet', { ride: awaited, onBoard }) });
    return [meet('Caller on board', true), meet('No-show', false)];
  }
  const board = takesHails && activity !== 'unlocated' ? () => send('api/board', { onBoard: true }) : null;
  if (destination === null) {
    return [{ label: 'Rider on board', run: board }];
  }
  const run = async () => { droppedAt = await send('api/drop-off', { destination }) ? destination : null; };
  const several = stops.some((stop) => stop.node !== destination);
  const label = several ? `Dropped off for ${chooser.nameOf(destination)}` : 'Dropped off';
  const dropOff = droppedAt === null ? { label, run } : { label: 'Ride complete' };
  return [dropOff, board && { label: 'Add rider', run: board }];
}

function showStep() {
  const { next, goal, destination, reason, stops, activity, condition } = guidance;
  const [symbol, headline, detail] = instructionOf(guidance, campus);
  const busy = destination !== null || stops.length > 0;
  byId('step').className = `step${next ? ' driving' : ''}${busy ? ' carrying' : ''}`;
  rebuild(byId('symbol'), symbol, () => [icon(symbol)]);
  // In tens of metres, so that it stays still long enough to be read.
  setText(byId('in'), next ? distance(Math.max(10, 10 * Math.ceil(next.inM / 10))) : '');
  setText(byId('headline'), sentence(headline));
  setText(byId('where'), detail);

  const purposes = { exploring: 'Exploring toward', waiting: 'Waiting at', 'out-of-service': next ? 'Going to' : 'At' };
  const purpose = purposes[activity] ?? 'Going to wait at';
  const fetching = stops[0]?.kind === 'pick-up' && activity !== 'alighting';
  byId('goal').hidden = goal === null;
  setText(byId('goal-kind'), fetching ? 'Fetching a caller from' : busy ? 'Taking a rider to' : purpose);
  setText(byId('goal-place'), goal === null ? '' : sentence(busy ? chooser.nameOf(goal) : campus.place(goal)));
  setText(byId('goal-left'), next ? `${distance(next.leftM)} · ${duration(next.leftS)}` : '');
  setText(byId('goal-reason'), busy || condition.words ? '' : sentence(reason ?? ''));
  setText(byId('errand'), condition.words && condition.words !== detail ? condition.words : '');
}

function show(latest) {
  guidance = latest;
  droppedAt = guidance.destination === droppedAt && guidance.activity === 'alighting' ? droppedAt : null;
  chooser.show(guidance);
  byId('guidance').hidden = chooser.isOpen;
  const alone = guidance.selfDispatching ? 'No coordinator: planning alone' : 'No coordinator';
  setText(byId('node-name'), guidance.name);
  setText(byId('riders'), `${counted(guidance.riders, 'ride')} so far`);
  setText(byId('link'), guidance.coordinatorHeard ? 'Fleet connected' : alone);
  byId('link').className = `pill ${guidance.coordinatorHeard ? 'good' : 'warn'}`;
  setText(byId('battery'), batteryWords(guidance.condition));
  byId('battery').hidden = guidance.condition.percent === null;
  setText(byId('room'), roomWords(guidance.room));
  rebuild(byId('problems'), guidance.problems, problemItems);
  scene.show({ ...guidance, choosing: chooser.isOpen });
  showStep();
  showStops(guidance);
  showActions();
  showRequests(guidance);
}

chooser.onChange = () => show(guidance);
keepScreenOn();
follow('shuttle', campus, 'api/guidance', 250, show);

import { CallForm } from './call-form.js';
import { Campus } from './campus.js';
import { byId, setText } from './dom.js';
import { duration } from './format.js';
import { icon } from './icons.js';
import { isOver, showNoRideYet, showRide } from './ride-panel.js';
import { ask, inLink, kept } from './rider-link.js';
import { RiderScene } from './rider-scene.js';
import { Refusal, pause, refresh } from './server.js';

const campusPatienceMs = 30000;
const ridePatienceMs = 5000;
const hoursPeriodMs = 10000;
let heardMs = null;

function showContact(error) {
  const cause = error instanceof Refusal ? error.message : 'No connection to the shuttle service. Trying again.';
  setText(byId('banner'), error ? cause : '');
  byId('banner').dataset.age = heardMs ? ` What you see is ${duration((Date.now() - heardMs) / 1000)} old.` : '';
  document.body.classList.toggle('stale', Boolean(error));
}

async function loadCampus() {
  for (;;) {
    try {
      const loaded = new Campus(await ask('api/campus', undefined, campusPatienceMs), 'stop');
      showContact(null);
      return loaded;
    } catch (error) {
      showContact(error);
      await pause(2000 + 2000 * Math.random());
    }
  }
}

byId('theme').append(icon('theme'));
byId('theme').addEventListener('click', () => dispatchEvent(new Event('themetoggle')));
const campus = await loadCampus();
const scene = new RiderScene(byId('map'), campus);
const form = new CallForm(campus, scene, (given) => {
  kept.set(given);
  route(given);
  byId('stage').focus();
});
let ticket = null;
let ride = null;
/** The stop of the sign that was scanned, while a ride that this phone kept is looked up first. */
let scanned = null;
let resuming = false;

/** Shows the ride of a ticket, or with none the form. The address is always the link to what is shown. */
function route(wanted, stop = null) {
  [ticket, ride, heardMs, resuming] = [wanted, null, null, false];
  const fragment = new URLSearchParams(ticket ? { ride: ticket } : stop === null ? {} : { from: stop });
  history.replaceState(null, '', `${location.pathname}${`${fragment}` ? `#${fragment}` : ''}`);
  byId('ride').hidden = !ticket;
  byId('sure').close();
  showContact(null);
  if (ticket) {
    form.close();
    showNoRideYet();
    refresh();
  } else {
    document.title = 'Campus shuttle';
    form.open(stop);
    refresh();
  }
}

function followLink() {
  const linked = inLink('ride');
  scanned = inLink('from');
  route(linked || kept.get(), scanned);
  resuming = !linked && ticket !== null;
}

function show(latest) {
  if (isOver(latest)) {
    kept.drop(ticket);
  }
  // A rider whose ride fell through is told so, even if they come back by a sign.
  if (resuming && ['unknown', 'arrived', 'cancelled'].includes(latest.stage)) {
    route(null, scanned);
    return;
  }
  [ride, heardMs, resuming] = [latest, Date.now(), false];
  showContact(null);
  showRide(ride, campus, form);
  scene.show(ride);
}

async function followRide() {
  for (;;) {
    const asked = document.hidden ? null : ticket;
    if (asked) {
      await ask('api/ride', { ticket: asked.slice(0, 64) }, ridePatienceMs).then((answer) => {
        if (answer.edition !== campus.edition) {
          location.reload();
        } else if (asked === ticket) {
          show(answer.ride);
        }
      }, (error) => asked === ticket && showContact(error)).catch(console.error);
    }
    // A ride that is over can still be overruled by news of a pick-up, or come back with a restarted node.
    await pause(asked !== ticket && ticket && !document.hidden ? 0 : ride && isOver(ride) ? 10000 : 1000);
  }
}

/** Says when the service resumes, before the rider has filled anything in. */
async function followHours() {
  for (;;) {
    if (!ticket && !document.hidden) {
      await ask('api/hours').then(({ unavailable }) => setText(byId('hours'), unavailable ?? ''), () => {});
    }
    await pause(hoursPeriodMs);
  }
}

async function cancel() {
  byId('sure').close();
  setText(byId('cancel-complaint'), '');
  try {
    await ask('api/ride/cancel', { ticket });
  } catch (error) {
    const silence = 'No answer came, so the ride may not be cancelled.';
    setText(byId('cancel-complaint'), error instanceof Refusal ? error.message : silence);
  }
  refresh();
}

byId('cancel').addEventListener('click', () => byId('sure').showModal());
byId('keep').addEventListener('click', () => byId('sure').close());
byId('really').addEventListener('click', cancel);
byId('again').addEventListener('click', () => {
  if (ride.stage === 'arrived') {
    form.clear();
  }
  route(null, scanned !== null && ride.stage !== 'arrived' ? scanned : null);
  scanned = null;
  byId('from').focus();
});
addEventListener('hashchange', followLink);
followLink();
followRide();
followHours();

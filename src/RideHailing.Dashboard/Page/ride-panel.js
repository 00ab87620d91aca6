import { byId, setText } from './dom.js';
import { counted, sentence } from './format.js';
import { partyWords } from './party.js';

const headlines = {
  unknown: 'No such ride',
  finding: 'Finding a shuttle',
  coming: 'Your shuttle is coming',
  here: 'Your shuttle is here',
  'on-board': 'On your way',
  arrived: 'You have arrived',
  cancelled: 'Cancelled',
  'no-show': 'The shuttle has left',
  refused: 'No shuttle is coming',
};

export const isOver = ({ stage, waiting }) => !waiting && stage !== 'on-board';

const clock = (seconds) => `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}`;

/** Shows one ride. A screen reader hears each change of stage and each whole minute, but not every second. */
export function showRide(ride, campus, form) {
  const { stage, nextInS, from, to } = ride;
  const counting = (stage === 'coming' || stage === 'on-board') && nextInS !== null;
  const event = stage === 'coming' ? 'Pick-up' : 'Arrival';
  const advice = stage === 'here' ? ' Once on board, tell the driver or tap the screen.' : '';
  const minutes = nextInS < 60 ? 'under a minute' : `about ${counted(Math.round(nextInS / 60), 'minute')}`;
  if (stage === 'here' && byId('ride').dataset.stage !== stage && navigator['userActivation']?.hasBeenActive) {
    navigator.vibrate?.([200, 100, 200]);
  }
  byId('ride').dataset.stage = stage;
  document.title = `${headlines[stage]} · Campus shuttle`;
  setText(byId('stage'), headlines[stage]);
  setText(byId('message'), ride.message + advice);
  setText(byId('minutes'), counting ? `${event} in ${minutes}.` : '');
  byId('countdown').hidden = !counting;
  setText(byId('countdown-label'), `${event} in`);
  setText(byId('time'), counting ? clock(nextInS) : '');
  byId('trip').hidden = from === null;
  if (from !== null) {
    for (const [end, node] of Object.entries({ from, to })) {
      const [stop, place] = [campus.stopName(node), form.chosen(end, node)];
      setText(byId(`trip-${end}`), sentence(place && place !== stop ? `${stop}, for ${place}` : stop));
    }
    setText(byId('trip-party'), partyWords(ride));
  }
  for (const [id, shown] of Object.entries({ cancel: ride.waiting, again: isOver(ride), private: !isOver(ride) })) {
    if (!shown && byId(id) === document.activeElement) {
      byId('stage').focus();
    }
    byId(id).hidden = !shown;
  }
  if (!ride.waiting) {
    byId('sure').close();
  }
}

/** Until the first answer about a ride. */
export function showNoRideYet() {
  delete byId('ride').dataset.stage;
  setText(byId('stage'), 'Your ride');
  ['message', 'minutes', 'cancel-complaint'].forEach((id) => setText(byId(id), ''));
  ['countdown', 'trip', 'cancel', 'again', 'private'].forEach((id) => { byId(id).hidden = true; });
}

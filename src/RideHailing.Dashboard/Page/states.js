import { html } from './dom.js';
import { icon } from './icons.js';

// Each state has a symbol as well as a colour, so that colour is never the only sign.
const states = {
  unlocated: { label: 'Position unknown', symbol: 'question', tone: 'off' },
  idle: { label: 'Idle', symbol: 'dots', tone: 'free' },
  exploring: { label: 'Exploring', symbol: 'eye', tone: 'free' },
  'to-post': { label: 'Driving to a post', symbol: 'pin', tone: 'free' },
  waiting: { label: 'Waiting', symbol: 'pause', tone: 'free' },
  boarding: { label: 'Boarding', symbol: 'person', tone: 'busy' },
  riding: { label: 'Carrying a rider', symbol: 'person', tone: 'busy' },
  fetching: { label: 'Fetching a caller', symbol: 'phone', tone: 'busy' },
  meeting: { label: 'Waiting for a caller', symbol: 'phone', tone: 'busy' },
  alighting: { label: 'Dropping off', symbol: 'person', tone: 'busy' },
  'out-of-service': { label: 'Out of service', symbol: 'power', tone: 'off' },
  charging: { label: 'Charging', symbol: 'bolt', tone: 'off' },
  home: { label: 'Home', symbol: 'home', tone: 'off' },
  stale: { label: 'Stale', symbol: 'cross', tone: 'lost' },
};

/** How many people a shuttle carries, as far as its itinerary tells. */
export const peopleOn = ({ stops }) => (stops ?? []).reduce((sum, stop) => sum + (stop.onBoard ? stop.people : 0), 0);

/** A status says riding whenever there is a stop to make, so the itinerary has the last word. */
export function stateOf(shuttle) {
  const { stale, activity, stops, awaitsCaller, condition: { errand, plugged } } = shuttle;
  if (stale) {
    return states.stale;
  }
  if (activity === 'out-of-service' && (plugged || ['charge', 'depot', 'closed'].includes(errand))) {
    return plugged || errand === 'charge' ? states.charging : states.home;
  }
  if (activity === 'riding' && stops?.[0]?.kind === 'pick-up') {
    return states.fetching;
  }
  if (activity === 'riding' && peopleOn(shuttle) > 1) {
    return { ...states.riding, label: `Carrying ${peopleOn(shuttle)} riders` };
  }
  return activity === 'boarding' && awaitsCaller ? states.meeting : states[activity];
}

export const badge = ({ symbol, tone }) => html('span', { class: `badge ${tone}` }, icon(symbol));

export const legendStates =
  ['exploring', 'to-post', 'waiting', 'fetching', 'riding', 'charging', 'home', 'out-of-service', 'stale']
    .map((name) => states[name]);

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
  alighting: { label: 'Dropping off', symbol: 'person', tone: 'busy' },
  'out-of-service': { label: 'Out of service', symbol: 'power', tone: 'off' },
  stale: { label: 'Stale', symbol: 'cross', tone: 'lost' },
};

export const stateOf = (shuttle) => states[shuttle.stale ? 'stale' : shuttle.activity];

export const badge = ({ symbol, tone }) => html('span', { class: `badge ${tone}` }, icon(symbol));

export const legendStates = ['exploring', 'to-post', 'waiting', 'riding', 'out-of-service', 'stale']
  .map((name) => states[name]);

import { partyWords } from './party.js';

const symbols = { 'turn left': 'left', 'turn right': 'right', 'turn back': 'back', 'go straight on': 'straight' };

/** What the driver is to do now, as [symbol, headline, detail]. */
export function instructionOf({ activity, next, goal, destination, stops, awaited, condition }, campus) {
  if (next) {
    return [symbols[next.action] ?? 'flag', next.action, `at ${campus.place(next.node)}`];
  }
  if (awaited) {
    return ['person', 'Wait for the caller', `${partyWords(stops[0])}, going to ${campus.place(stops[0].to)}`];
  }
  if (activity === 'out-of-service' && condition.words) {
    const charging = condition.plugged || condition.errand === 'charge';
    return [charging ? 'bolt' : 'pause', 'Stand still', condition.words];
  }
  // Between one stop and the drive to the next there is a moment with a route and no step.
  if (activity === 'riding' && typeof stops[0]?.inS === 'number') {
    return ['dots', 'Stand by', 'Finding the way to the next stop.'];
  }
  const place = goal === null ? '' : `at ${campus.place(goal)}`;
  return {
    waiting: ['pause', 'Wait here', place],
    boarding: ['person', 'Stand still', destination === null ? 'A door is open.' : 'The rider is getting on.'],
    alighting: ['flag', 'Stand still', 'The rider is getting off.'],
    riding: ['alert', 'No open route', 'Every way to the next stop is closed.'],
    'out-of-service': ['power', 'Out of service', 'The operator can return this shuttle to service.'],
    unlocated: ['question', 'Position unknown', 'Guidance resumes once the shuttle is placed on the map.'],
  }[activity] ?? ['dots', 'Stand by', 'There is no goal yet. You can still take a rider.'];
}

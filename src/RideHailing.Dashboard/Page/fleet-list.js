import { batteryWords } from './battery.js';
import { Rows, html, rebuild, setText } from './dom.js';
import { counted, duration, sentence } from './format.js';
import { icon } from './icons.js';
import { roomWords } from './party.js';
import { badge, peopleOn, stateOf } from './states.js';

const byName = new Intl.Collator('en', { numeric: true });

/** What a shuttle is doing, and where. */
export function doing(shuttle, campus) {
  if (shuttle.stale) {
    return `Stale: silent for ${duration(shuttle.silentS)}`;
  }
  const { activity, stops, condition } = shuttle;
  if (condition.words && stateOf(shuttle).tone !== 'busy' && activity !== 'unlocated') {
    return condition.words.replace(/\.$/, '');
  }
  const onward = new Set(stops?.filter((stop) => stop.onBoard).map((stop) => stop.node)).size > 1 ? ', next to' : ' to';
  const joint = stateOf(shuttle).symbol === 'phone' ? ' at'
    : { waiting: ' at', alighting: ' at', riding: onward, exploring: ' toward' }[activity] ?? ':';
  const label = activity === 'to-post' ? 'Driving to wait at' : stateOf(shuttle).label + joint;
  return shuttle.goal === null ? stateOf(shuttle).label : `${label} ${campus.place(shuttle.goal)}`;
}

/** A ride's own reason only repeats its next stop, so a busy shuttle gives its load. */
export function reasonOf(shuttle) {
  const { stale, reason, stops, room, condition } = shuttle;
  if (!stale && condition.words) {
    return stateOf(shuttle).tone === 'busy' ? `${peopleOn(shuttle)} on board · ${condition.words}` : '';
  }
  if (stale || !reason || stateOf(shuttle).tone !== 'busy') {
    return stale ? '' : sentence(reason ?? '');
  }
  if (!stops?.length) {
    return stops ? '' : 'Hailed by a rider';
  }
  const calls = stops.filter((stop) => stop.kind === 'pick-up').length;
  return [`${peopleOn(shuttle)} on board`, calls && `${counted(calls, 'call')} to fetch`, room && roomWords(room)]
    .filter(Boolean).join(' · ');
}

function createRow(name, model, select) {
  const [symbol, health] = [html('span'), html('span', { class: 'health' })];
  const [state, reason] = [html('span', { class: 'doing' }), html('span', { class: 'reason' })];
  const battery = html('span', { class: 'muted' });
  const button = html('button', { class: 'shuttle', click: () => select({ shuttle: name }) },
    symbol, html('span', { class: 'title' }, html('strong', {}, name), battery), health, state, reason);
  return {
    element: html('li', { 'data-shuttle': name }, button),
    update(shuttle) {
      const level = shuttle.stale || shuttle.problems.some((problem) => problem.level === 'error') ? 'error' : 'warn';
      const fault = shuttle.problems.length ? { error: 'Fault', warn: 'Warning' }[level] : '';
      const trouble = shuttle.stale ? 'Lost' : fault;
      button.setAttribute('aria-pressed', `${model.selection.shuttle === name}`);
      rebuild(symbol, stateOf(shuttle), (shown) => [badge(shown)]);
      const calm = shuttle.reporting ? 'Healthy' : 'No diagnostics';
      rebuild(health, trouble || calm, () => [trouble ? html('span', { class: level }, icon('alert'), trouble) : calm]);
      setText(battery, batteryWords(shuttle.condition));
      setText(state, doing(shuttle, model.campus));
      setText(reason, reasonOf(shuttle));
    },
  };
}

/** Returns a function that brings the list up to date. */
export function fleetList(element, model, select) {
  const rows = new Rows(element, (name) => createRow(name, model, select));
  return () => rows.show([...model.fleet.shuttles].sort((a, b) => byName.compare(a.name, b.name)));
}

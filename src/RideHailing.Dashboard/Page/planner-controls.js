import { byId, html, rebuild, setText } from './dom.js';
import { sentence } from './format.js';
import { command } from './shell.js';

const purposes = {
  sensing: 'Always explores, to learn where people walk.',
  'expected-value': 'Posts shuttles where most customers are expected.',
  'chance-constrained': 'Posts shuttles so that each node’s cost holds with chance η.',
  throughput: 'Aims for the most pick-ups.',
};

/** Wires up the planner and its risk, and returns a function that shows the fleet's present ones. */
export function plannerControls() {
  const [planner, risk] = [byId('planner'), byId('risk')];
  let shown = {};
  for (const [control, path, body] of [
    [planner, 'api/planner', () => ({ name: planner.value })],
    [risk, 'api/risk', () => ({ risk: risk.valueAsNumber })],
  ]) {
    control.addEventListener('change', async () => {
      await command(path, body());
      shown = {};
    });
  }
  risk.addEventListener('input', () => setText(byId('risk-value'), risk.value));

  // A control is written only when the node's value changes, so that a poll never takes it from the user's hand.
  return (fleet) => {
    rebuild(planner, fleet.planners, (names) => names.map((name) => html('option', { value: name }, sentence(name))));
    if (fleet.planner !== shown.planner) {
      planner.value = fleet.planner;
      setText(byId('purpose'), purposes[fleet.planner] ?? '');
      byId('risk-row').classList.toggle('unused', fleet.planner !== 'chance-constrained');
    }
    if (fleet.risk !== shown.risk) {
      risk.value = fleet.risk;
      setText(byId('risk-value'), `${fleet.risk}`);
    }
    shown = fleet;
  };
}

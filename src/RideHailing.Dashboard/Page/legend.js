import { byId, html, rebuild, setText, svg } from './dom.js';
import { duration } from './format.js';
import { radiusOf, shadings } from './shading.js';
import { badge, legendStates } from './states.js';

function swatch(colour, thickness) {
  const bar = html('i');
  bar.style.background = `var(--${colour})`;
  bar.style.height = `${thickness}px`;
  return bar;
}

function disc(radius) {
  const size = 2 * radius + 2;
  return svg('svg', { width: size, height: size }, svg('circle', { cx: size / 2, cy: size / 2, r: radius }));
}

export function showLegend({ shading, demand }, roominess) {
  const { title, ramp, edges } = shadings[shading];
  setText(byId('ramp-title'), title);
  rebuild(byId('ramp'), shading, () => [0, ...edges].map((edge, rank) =>
    html('span', {}, swatch(`${ramp}-${rank}`, 3 + 1.3 * rank), rank === edges.length ? `${edge}+` : `${edge}`)));
  setText(byId('discs-title'), `Customers expected${demand ? ` in ${duration(demand.horizonS)}` : ''}`);
  rebuild(byId('discs'), roominess.toFixed(2), () => [0.25, 1, 4].map((customers) =>
    html('span', {}, disc(radiusOf(customers, roominess)), `${customers}`)));
  rebuild(byId('states'), 'fixed', () => legendStates.map((state) => html('span', {}, badge(state), state.label)));
}

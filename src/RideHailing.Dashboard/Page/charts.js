import { svg } from './dom.js';
import { duration, percent, roundDown } from './format.js';

const text = (x, y, anchor, words) => svg('text', { x, y, 'text-anchor': anchor }, words);
const rule = (x1, x2, y) => svg('line', { x1, x2, y1: y, y2: y, class: 'rule' });
const chart = (width, height, label, parts) =>
  svg('svg', { class: 'chart', width, height, role: 'img', 'aria-label': label }, ...parts);

/** A round top for an axis. */
function ceiling(value) {
  const step = roundDown(value / 2);
  return Math.ceil(value / step) * step;
}

/** A running total against time. `samples` are [seconds, value], and `least` is the lowest top of the axis. */
export function timeChart(samples, { width, height, label, least, format }) {
  const [left, right, top, bottom] = [54, width - 4, 8, height - 18];
  const [startS] = samples[0];
  const [endS, latest] = samples[samples.length - 1];
  const most = ceiling(Math.max(least, latest));
  const line = samples.map(([timeS, value]) => [
    left + (right - left) * (timeS - startS) / (endS - startS || 1),
    bottom - (bottom - top) * value / most,
  ].map((pixels) => pixels.toFixed(1)).join());
  return chart(width, height, `${label}: ${format(latest)}, over the last ${duration(endS - startS)}`, [
    rule(left, right, top),
    rule(left, right, bottom),
    svg('polygon', { class: 'area', points: `${left},${bottom} ${line.join(' ')} ${right},${bottom}` }),
    svg('polyline', { class: 'line', points: line.join(' ') }),
    text(left - 6, top + 4, 'end', format(most)),
    text(left - 6, bottom + 4, 'end', '0'),
    text(left, height - 3, 'start', `${duration(endS - startS)} ago`),
    text(right, height - 3, 'end', 'now'),
  ]);
}

/** The chance of each number of customers. */
export function forecastChart({ bars, barWidth }, width) {
  const height = 124;
  const [left, top, bottom] = [36, 8, height - 32];
  const most = ceiling(Math.max(...bars));
  const pitch = (width - left) / bars.length;
  const every = Math.ceil(26 / pitch);
  const nameOf = (bar) => {
    const first = bar * barWidth;
    return bar === bars.length - 1 ? `${first}+` : barWidth > 1 ? `${first}–${first + barWidth - 1}` : `${first}`;
  };
  const readings = bars.map((chance, bar) => `${nameOf(bar)}: ${percent(chance)}`);
  return chart(width, height, `Chance of each number of customers. ${readings.join(', ')}`, [
    rule(left, width, top),
    rule(left, width, bottom),
    text(left - 6, top + 4, 'end', `${Math.round(100 * most)}%`),
    text(left - 6, bottom + 4, 'end', '0'),
    text((left + width) / 2, height - 3, 'middle', 'customers'),
    ...bars.flatMap((chance, bar) => {
      const [x, tall] = [left + bar * pitch, (bottom - top) * chance / most];
      const column = svg('rect', { class: 'bar', x: x + 1, y: bottom - tall, width: pitch - 2, height: tall },
        svg('title', {}, readings[bar]));
      const tick = barWidth > 1 ? `${bar * barWidth}` : nameOf(bar);
      return bar % every ? [column] : [column, text(x + pitch / 2, bottom + 13, 'middle', tick)];
    }),
  ]);
}

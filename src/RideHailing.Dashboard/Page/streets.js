// The parts of the map that every page draws.
import { paths } from './icons.js';

const longestLabel = 32;
const mostIds = 70;
const signGapPx = 48;

export const pointsOf = (ways) => ways.map((way) => way.points);

/** How much room a typical way has on the screen, from 0 (crowded) to 1. Sizes grow with it. */
export const roominess = (pen, campus) => Math.min(1, campus.typicalWayM * pen.viewport.scale / 70);

export function drawWays(pen, ways, width) {
  pen.lines(pointsOf(ways.filter((way) => !way.drivable)), 'footway', 1, [3, 3]);
  pen.lines(pointsOf(ways.filter((way) => way.drivable)), 'street', width);
}

export function drawClosures(pen, ways) {
  pen.lines(pointsOf(ways), 'map', 7);
  pen.lines(pointsOf(ways), 'danger', 3, [6, 4]);
  const signs = [];
  for (const { middle: [x, y] } of ways) {
    if (signs.every((sign) => Math.hypot(sign[0] - x, sign[1] - y) * pen.viewport.scale > signGapPx)) {
      signs.push([x, y]);
    }
  }
  signs.forEach((sign) => pen.noEntry(sign));
}

export function drawSites(pen, campus) {
  for (const { at, depot, chargers } of campus.nodes.filter((node) => node.depot || node.chargers)) {
    [depot && paths.home, chargers && paths.bolt].filter(Boolean).forEach((path, rank) => pen.sign(at, path, rank));
  }
}

const shortened = (name) => name?.length > longestLabel ? `${name.slice(0, longestLabel - 1)}…` : name;

/** Buildings and other places first, then the names of nodes, each once; ids only where there is room for them. */
export function drawLabels(pen, campus, size, dropOf) {
  const inView = campus.nodes.filter((node) => pen.viewport.shows(pen.viewport.toScreen(node.at)));
  const roomy = inView.length <= mostIds && roominess(pen, campus) > 0.5;
  const written = new Set();
  for (const kind of ['building', 'amenity']) {
    for (const { at, name } of campus.places.filter((place) => place.kind === kind)) {
      pen.label(at, shortened(name), { size, drop: -size / 2, room: roomy ? 12 : 44 });
    }
  }
  for (const node of inView) {
    const text = shortened(node.name);
    if (text && !written.has(text) && pen.label(node.at, text, { size, drop: dropOf(node), room: roomy ? 8 : 56 })) {
      written.add(text);
    }
  }
  for (const node of roomy ? inView : []) {
    pen.label(node.at, `${node.id}`, { size, drop: 0.7 * dropOf(node), room: 4, shift: size + 0.4 * dropOf(node) });
  }
}

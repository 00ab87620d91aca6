// The classes are fixed, so a colour means the same from minute to minute. Each ramp is one hue that runs from faint
// to strong, and lines widen with it, so it reads without colour vision.

const sum = (values) => values.reduce((total, value) => total + value, 0);

export const shadings = {
  flow: {
    title: 'Walkers a minute, both ways',
    ramp: 'flow',
    edges: [0.2, 0.5, 1, 3],
    combine: sum,
  },
  sd: {
    title: 'Uncertainty, ± walkers a minute',
    ramp: 'doubt',
    edges: [0.05, 0.1, 0.25, 0.5],
    combine: (values) => Math.hypot(...values),
  },
};

/** From 0 to 4, or -1 for a way that has not been watched. */
export function classOf(way, demand, shading) {
  const values = way.links.map((link) => demand?.[shading][link.index] ?? null).filter((value) => value !== null);
  const { edges, combine } = shadings[shading];
  return values.length ? edges.filter((edge) => combine(values) >= edge).length : -1;
}

/** A disc's area is in proportion to the customers expected, up to a limit. */
export const radiusOf = (customers, roominess) => Math.min(4, Math.sqrt(customers)) * (3 + 5 * roominess);

import { shapeOf } from './scenery.js';

/** How far a point is from a line of points. */
function gap([x, y], points) {
  let least = Infinity;
  for (let i = 1; i < points.length; i++) {
    const [[ax, ay], [bx, by]] = [points[i - 1], points[i]];
    const [dx, dy] = [bx - ax, by - ay];
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(x - ax - share * dx, y - ay - share * dy));
  }
  return least;
}

function nearest(items, measure, reach) {
  let best = null;
  for (const item of items) {
    const away = measure(item);
    if (away <= reach) {
      [best, reach] = [item, away];
    }
  }
  return best;
}

function middleOf(points, lengthM) {
  let left = lengthM / 2;
  for (let i = 1; i < points.length; i++) {
    const [[ax, ay], [bx, by]] = [points[i - 1], points[i]];
    const step = Math.hypot(bx - ax, by - ay);
    if (left < step) {
      return [ax + (bx - ax) * left / step, ay + (by - ay) * left / step];
    }
    left -= step;
  }
  return points[0];
}

/** The map. A way is the one or two directed links between a pair of nodes, which are drawn as one line. */
export class Campus {
  /** `noun` is what a node with no name is called. */
  constructor({ edition, nodes, links, places, scenery, credit }, noun = 'node') {
    this.noun = noun;
    this.edition = edition;
    this.nodes = nodes.map((node, index) => ({ ...node, index, ways: [], places: [] }));
    this.byId = new Map(this.nodes.map((node) => [node.id, node]));
    this.places = places;
    places.forEach((place) => this.byId.get(place.node).places.push(place));
    this.scenery = scenery.map(shapeOf);
    this.credit = credit;
    const ways = new Map();
    this.links = links.map((given, index) => {
      const key = [given.from, given.to].sort().join();
      if (!ways.has(key)) {
        const { points, lengthM } = given;
        const ends = [this.byId.get(given.from), this.byId.get(given.to)];
        ways.set(key, { ends, points, lengthM, middle: middleOf(points, lengthM), links: [], drivable: false });
        ends.forEach((node) => node.ways.push(ways.get(key)));
      }
      const link = { ...given, index, way: ways.get(key) };
      link.way.links.push(link);
      link.way.drivable ||= link.drivable;
      return link;
    });
    this.ways = [...ways.values()];
    this.points = [...this.nodes.map((node) => node.at), ...this.ways.flatMap((way) => way.points)];
    const lengths = this.ways.map((way) => way.lengthM).sort((a, b) => a - b);
    this.typicalWayM = lengths[lengths.length >> 1] || 50;
  }

  /** What to call a node in a sentence. */
  place(id) {
    const { name, places } = this.byId.get(id);
    return name ?? (places.length ? `the stop for ${this.stopName(id)}` : `${this.noun} ${id}`);
  }

  /** What a stop's sign and a caller's messages call it: its own name, or else that of its nearest place. */
  stopName(id) {
    const { name, places } = this.byId.get(id);
    return name ?? [...places].sort((a, b) => a.walkM - b.walkM)[0]?.name ?? `${this.noun} ${id}`;
  }

  /** A node's places, or else the node itself. */
  placesAt(id) {
    const { places } = this.byId.get(id);
    return places.length ? places : [this.asPlace(id)];
  }

  /** The same, and never ambiguous: many junctions bear one street's name. */
  fullName(id) {
    const { name } = this.byId.get(id);
    return name ? `${name} (${id})` : `${this.noun} ${id}`;
  }

  /** A node in the shape of a place, so that one list can hold both. */
  asPlace(id) {
    const { name, at } = this.byId.get(id);
    return { name: name ?? `${this.noun} ${id}`, kind: 'node', at, node: id, walkM: 0 };
  }

  /** What to call a place in a list. */
  title(place) {
    return place.kind === 'node' ? this.fullName(place.node) : place.name;
  }

  /** The nearest node, or the nearest of any other things that have an `at`. */
  nodeNear(point, reachM, among = this.nodes) {
    return nearest(among, (node) => Math.hypot(node.at[0] - point[0], node.at[1] - point[1]), reachM);
  }

  wayNear(point, reachM) {
    return nearest(this.ways, (way) => gap(point, way.points), reachM);
  }

  waysOf(linkIndices) {
    return [...new Set(linkIndices.map((index) => this.links[index].way))];
  }
}

import { Rows } from './dom.js';
import { MapView } from './map-view.js';
import { Marker } from './marker.js';
import { drawScenery } from './scenery.js';
import { classOf, radiusOf, shadings } from './shading.js';
import { stateOf } from './states.js';
import { drawClosures, drawLabels, drawSites, drawWays, pointsOf, roominess } from './streets.js';

const sharedSpotPx = 14;
const tagReachPx = 48;

/** The operator's map. It draws the model: `{ campus, fleet, demand, shading, selection }`. */
export class FleetScene {
  onScale = (_roominess) => {};

  constructor(element, model, select) {
    this.model = model;
    this.map = new MapView(element, this, 'Show the whole campus', model.campus.credit);
    this.markers = new Rows(this.map.markers, (name) => new Marker(name, () => select({ shuttle: name })));
    this.map.onPick = (place) => {
      const { scale } = this.map.viewport;
      const node = model.campus.nodeNear(place, (5 + 9 * roominess(this.map.ground, model.campus)) / scale);
      const way = model.campus.wayNear(place, 12 / scale);
      select(node ? { node } : way ? { way } : {});
    };
  }

  showFleet() {
    const { fleet, selection } = this.model;
    const placed = fleet.shuttles.filter((shuttle) => shuttle.pose);
    const spots = placed.map((shuttle) => this.map.viewport.toScreen(shuttle.pose));
    this.markers.show(placed.map((shuttle, index) => {
      const offsets = spots.map(([x, y]) => [x - spots[index][0], y - spots[index][1]]);
      return {
        ...shuttle,
        selected: shuttle.name === selection.shuttle,
        rank: offsets.slice(0, index).filter(([dx, dy]) => Math.hypot(dx, dy) < sharedSpotPx).length,
        tagBelow: offsets.some(([dx, dy]) => Math.abs(dx) < tagReachPx && -dy >= sharedSpotPx && -dy < tagReachPx),
      };
    }));
    this.map.redraw('routes');
  }

  frame(viewport) {
    viewport.fit(this.model.campus.points, { top: 76, side: 76, bottom: 40 });
  }

  move(viewport, nowMs) {
    return [...this.markers.rows.values()].filter((marker) => marker.move(viewport, nowMs)).length > 0;
  }

  drawGround(pen) {
    const { campus, demand, shading } = this.model;
    const room = roominess(pen, campus);
    const classes = campus.ways.map((way) => classOf(way, demand, shading));
    const inClass = (wanted) => campus.ways.filter((_, i) => classes[i] === wanted);
    drawScenery(pen, campus);
    drawWays(pen, inClass(-1), 1 + room);
    for (let rank = 0; rank < 5; rank++) {
      pen.lines(pointsOf(inClass(rank)), `${shadings[shading].ramp}-${rank}`, (1 + room) * (1.4 + 0.65 * rank));
    }

    const radius = (node) => radiusOf((node.served && demand?.customers[node.index]) || 0, room);
    for (const node of campus.nodes) {
      if (radius(node) > 1.5 + room) {
        pen.disc(node.at, radius(node), 'customers', 'customers-edge');
      } else if (room > (node.served ? 0.3 : 0.9)) {
        pen.disc(node.at, 1.5 + room, 'map', 'muted');
      }
    }
    drawLabels(pen, campus, 11, (node) => Math.max(4, radius(node)) + 3);
    drawSites(pen, campus);
    this.map.markers.classList.toggle('crowded', room < 0.3 && this.markers.rows.size > 8);
    this.onScale(room);
  }

  drawRoutes(pen) {
    const { campus, fleet, selection } = this.model;
    if (selection.way) {
      pen.lines([selection.way.points], 'halo', 18);
    }
    drawClosures(pen, campus.waysOf(fleet?.closed ?? []));
    for (const shuttle of fleet?.shuttles.filter((each) => each.way.length) ?? []) {
      const colour = stateOf(shuttle).tone;
      if (shuttle.name === selection.shuttle) {
        pen.lines([shuttle.way], 'halo', 14);
      }
      pen.lines([shuttle.way], colour, 1.6, [5, 4]);
      pen.disc(campus.byId.get(shuttle.goal).at, 4, 'map', colour, 2.5);
    }
    for (const { from } of fleet?.calls ?? []) {
      pen.disc(campus.byId.get(from).at, 10, null, 'busy', 3);
    }
    if (selection.place) {
      pen.lines([[selection.node.at, selection.place.at]], 'accent', 2, [2, 4]);
      pen.disc(selection.place.at, 5, 'accent', 'map', 2);
    }
    if (selection.node) {
      pen.disc(selection.node.at, 16, 'halo', 'accent', 2);
    }
  }
}

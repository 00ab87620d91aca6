import { html } from './dom.js';
import { Glide } from './glide.js';
import { icon } from './icons.js';
import { MapView } from './map-view.js';
import { drawScenery } from './scenery.js';
import { drawClosures, drawLabels, drawSites, drawWays, roominess } from './streets.js';

const aheadM = 170;

/** The driver's map. It follows the shuttle, heading up, and shows the whole campus while a destination is chosen. */
export class DriverScene {
  guidance = null;
  /** The place that the driver has tapped. */
  picked = null;
  #glide = null;
  #marker = html('div', { class: 'own', hidden: '' }, icon('arrow'));

  constructor(element, campus) {
    this.campus = campus;
    this.map = new MapView(element, this, 'Follow the shuttle', campus.credit);
    this.map.markers.append(this.#marker);
  }

  show(guidance) {
    if (guidance.choosing !== this.guidance?.choosing) {
      this.picked = null;
      this.map.reset();
    }
    this.guidance = guidance;
    if (guidance.pose) {
      this.#glide ??= new Glide(guidance.pose);
      this.#glide.aim(guidance.pose, performance.now());
      this.#marker.hidden = false;
    }
    this.map.redraw('routes');
  }

  frame(viewport, nowMs) {
    if (!this.#glide || this.guidance.choosing || this.guidance.activity === 'unlocated') {
      viewport.fit(this.campus.points, { top: 36, side: 76, bottom: 36 });
      return;
    }
    const [x, y, yaw] = this.#glide.at(nowMs);
    Object.assign(viewport, { centre: [x, y], angle: yaw - Math.PI / 2, scale: 0.72 * viewport.height / aheadM });
    viewport.pan(0, 0.22 * viewport.height);
  }

  move(viewport, nowMs) {
    if (!this.#glide) {
      return false;
    }
    const pose = this.#glide.at(nowMs);
    const [x, y] = viewport.toScreen(pose);
    this.#marker.style.transform = `translate(${x}px, ${y}px) rotate(${viewport.angle - pose[2] + Math.PI / 2}rad)`;
    return this.#glide.moving(nowMs);
  }

  drawGround(pen) {
    const room = roominess(pen, this.campus);
    drawScenery(pen, this.campus);
    drawWays(pen, this.campus.ways, Math.max(2 + 2 * room, Math.min(16, 4 * pen.viewport.scale)));
    for (const node of this.campus.nodes.filter((each) => each.served && room > 0.3)) {
      pen.disc(node.at, 2 + 3 * room, 'panel', 'muted', 1.5);
    }
  }

  drawRoutes(pen) {
    const { closed = [], way = [], goal = null, stops = [] } = this.guidance ?? {};
    const colour = stops.length ? 'busy' : 'accent';
    drawClosures(pen, this.campus.waysOf(closed));
    pen.lines([way], colour, 10);
    for (const { node, kind } of stops) {
      pen.disc(this.campus.byId.get(node).at, 9, kind === 'pick-up' ? 'accent' : 'busy', 'map', 3);
    }
    const end = this.campus.byId.get(this.picked?.node ?? goal);
    if (end) {
      pen.disc(end.at, 14, colour, 'map', 3);
      pen.disc(end.at, 5, 'map');
    }
    drawSites(pen, this.campus);
    drawLabels(pen, this.campus, 15, () => 5 + 12 * roominess(pen, this.campus));
  }
}

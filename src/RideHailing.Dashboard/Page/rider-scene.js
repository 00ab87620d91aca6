import { html, setText } from './dom.js';
import { Glide } from './glide.js';
import { icon } from './icons.js';
import { MapView } from './map-view.js';
import { drawScenery } from './scenery.js';
import { drawLabels, drawWays, roominess } from './streets.js';

const leastSpanM = 160;

/** The rider's map: their two stops and their shuttle, all kept in view. */
export class RiderScene {
  #shown = { from: null, to: null, pose: null, whole: true };
  #glide = null;
  #tag = html('span', { class: 'tag' });
  #marker = html('div', { class: 'marker busy', 'aria-hidden': 'true', hidden: '' },
    html('span', { class: 'heading' }), html('span', { class: 'badge' }, icon('shuttle')), this.#tag);
  #pins = ['From', 'To'].map((text) =>
    html('div', { class: `pin ${text.toLowerCase()}`, 'aria-hidden': 'true', hidden: '' }, html('span', {}, text)));
  /** What the view was last fitted to. It stays while they all do, so that the map does not creep. */
  #framed = [];

  constructor(element, campus) {
    this.campus = campus;
    this.map = new MapView(element, this, 'Show the ride', campus.credit);
    this.map.markers.append(...this.#pins, this.#marker);
  }

  /** `from` and `to` are nodes' ids. With `whole`, all of the campus is shown. */
  show({ from = null, to = null, pose = null, shuttle = '', whole = false }) {
    const before = this.#shown;
    this.#shown = { from, to, pose, whole };
    if (from !== before.from || to !== before.to || whole !== before.whole || !pose !== !before.pose) {
      this.#framed = [];
      this.map.reset();
    }
    this.#glide = pose && (this.#glide ?? new Glide(pose));
    this.#glide?.aim(pose, performance.now());
    this.#marker.hidden = !pose;
    setText(this.#tag, shuttle);
    this.map.redraw();
  }

  frame(viewport) {
    const { from, to, pose, whole } = this.#shown;
    const stops = [from, to].filter((id) => id !== null).map((id) => this.campus.byId.get(id).at);
    if (!this.#framed.length || (pose && !viewport.shows(viewport.toScreen(pose), -24))) {
      const around = ([x, y]) => [-1, 1].map((side) => [x + side * leastSpanM / 4, y + side * leastSpanM / 4]);
      this.#framed = whole || !stops.length ? this.campus.points : [...stops, ...(pose ? [pose] : [])].flatMap(around);
    }
    viewport.fit(this.#framed, { top: 36, side: 56, bottom: 40 });
  }

  move(viewport, nowMs) {
    const place = (element, at) => {
      element.style.transform = `translate(${viewport.toScreen(at).map((each) => `${each.toFixed(1)}px`).join()})`;
    };
    [this.#shown.from, this.#shown.to].forEach((id, i) => {
      this.#pins[i].hidden = id === null;
      if (id !== null) {
        place(this.#pins[i], this.campus.byId.get(id).at);
      }
    });
    if (this.#glide) {
      const pose = this.#glide.at(nowMs);
      place(this.#marker, pose);
      this.#marker.firstChild.style.transform = `rotate(${(-pose[2]).toFixed(2)}rad)`;
    }
    return this.#glide?.moving(nowMs) ?? false;
  }

  drawGround(pen) {
    const room = roominess(pen, this.campus);
    drawScenery(pen, this.campus);
    drawWays(pen, this.campus.ways, 2 + 3 * room);
    for (const node of this.campus.nodes.filter((each) => each.served && room > 0.3)) {
      pen.disc(node.at, 2 + 2 * room, 'panel', 'muted', 1.5);
    }
    drawLabels(pen, this.campus, 12, () => 9);
  }

  drawRoutes() {}
}

import { html, setText } from './dom.js';
import { distance, roundDown } from './format.js';
import { listenForGestures } from './gestures.js';
import { icon } from './icons.js';
import { Pen } from './pen.js';
import { Viewport } from './viewport.js';

// While the view moves, the canvases are painted anew this often.
const slideMs = 150;

/**
 * A map in three layers, each redrawn only when it must be: the ground and the routes on canvases, and above them
 * markers that are elements, so that moving one repaints nothing. With nothing moving, no frame is drawn.
 */
export class MapView {
  viewport = new Viewport();
  /** Whether the user has taken the view over. Until then the page frames it. */
  steered = false;
  onPick = (_place) => {};
  #dirty = { ground: true, routes: true };
  #requested = false;
  #sheet = html('div', { class: 'sheet' });
  /** The view that the canvases show. */
  #painted = new Viewport();
  #paintedMs = -Infinity;

  /**
   * The scene has `frame(viewport, nowMs)`, `drawGround(pen)`, `drawRoutes(pen)`, and `move(viewport, nowMs)`, which
   * places the markers and returns whether any is still moving. The credit is that of the map's data, if it has one.
   */
  constructor(element, scene, resetLabel, credit) {
    this.scene = scene;
    const [ground, routes] = [html('canvas'), html('canvas')];
    const surface = html('div', {
      class: 'surface',
      tabindex: 0,
      role: 'application',
      'aria-label': 'Campus map. Arrow keys move it, plus and minus zoom, and 0 resets it.',
    }, this.#sheet);
    this.#sheet.append(ground, routes);
    const button = (name, label, click) =>
      html('button', { class: 'icon-button', 'aria-label': label, title: label, click }, icon(name));
    this.markers = html('div', { class: 'markers' });
    this.scaleBar = html('div', { class: 'scale-bar' });
    element.prepend(surface, this.markers, this.scaleBar, html('div', { class: 'card zoom' },
      button('plus', 'Zoom in', () => this.zoom(1.5)),
      button('minus', 'Zoom out', () => this.zoom(1 / 1.5)),
      button('fit', resetLabel, () => this.reset())));
    if (credit) {
      element.append(html('div', { class: 'credit' }, credit));
    }
    this.ground = new Pen(ground, this.viewport);
    this.routes = new Pen(routes, this.viewport);

    listenForGestures(surface, this);
    addEventListener('themechange', () => this.redraw('ground', 'routes'));
    new ResizeObserver(([{ contentRect }]) => {
      Object.assign(this.viewport, { width: contentRect.width, height: contentRect.height });
      this.redraw();
    }).observe(surface);
  }

  pan(dx, dy) {
    this.viewport.pan(dx, dy);
    this.steered = true;
    this.redraw();
  }

  zoom(factor, about) {
    this.viewport.zoom(factor, about);
    this.steered = true;
    this.redraw();
  }

  reset() {
    this.steered = false;
    this.redraw();
  }

  /** Brings a place to the middle, unless it is well in view already. */
  reveal(place) {
    const [x, y] = this.viewport.toScreen(place);
    if (!this.viewport.shows([x, y], -20)) {
      this.pan(this.viewport.width / 2 - x, this.viewport.height / 2 - y);
    }
  }

  /** Asks for a frame, in which the named layers are drawn anew. */
  redraw(...layers) {
    layers.forEach((layer) => { this.#dirty[layer] = true; });
    if (!this.#requested) {
      this.#requested = true;
      requestAnimationFrame((nowMs) => this.#draw(nowMs));
    }
  }

  #draw(nowMs) {
    const { viewport, scene } = this;
    this.#requested = false;
    if (!this.steered) {
      scene.frame(viewport, nowMs);
    }
    const moved = JSON.stringify(viewport) !== JSON.stringify(this.#painted);
    const sliding = moved && nowMs - this.#paintedMs < slideMs;
    if (sliding) {
      this.#slide();
    } else {
      this.#paint(moved, nowMs);
    }
    if (scene.move(viewport, nowMs) || sliding) {
      this.redraw();
    }
  }

  /** Moves the last picture to where it now belongs, which costs far less than painting it. */
  #slide() {
    const [[x, y], [rightX, rightY], [downX, downY]] = [[0, 0], [1, 0], [0, 1]]
      .map((corner) => this.viewport.toScreen(this.#painted.toMap(corner)));
    this.#sheet.style.transform = `matrix(${[rightX - x, rightY - y, downX - x, downY - y, x, y].join()})`;
  }

  #paint(moved, nowMs) {
    const { viewport, scene } = this;
    if (moved) {
      this.#painted = Object.assign(new Viewport(), viewport);
      this.#paintedMs = nowMs;
      const metres = roundDown(110 / viewport.scale);
      this.scaleBar.style.width = `${metres * viewport.scale}px`;
      setText(this.scaleBar, distance(metres));
    }
    this.#sheet.style.transform = '';
    if (moved || this.#dirty.ground) {
      this.ground.clear();
      scene.drawGround(this.ground);
    }
    if (moved || this.#dirty.routes) {
      this.routes.clear();
      scene.drawRoutes(this.routes);
    }
    this.#dirty = { ground: false, routes: false };
  }
}

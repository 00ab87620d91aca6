import { html, setText } from './dom.js';
import { distance, roundDown } from './format.js';
import { listenForGestures } from './gestures.js';
import { icon } from './icons.js';
import { Pen } from './pen.js';
import { Viewport } from './viewport.js';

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
  #framing = '';

  /**
   * The scene has `frame(viewport, nowMs)`, `drawGround(pen)`, `drawRoutes(pen)`, and `move(viewport, nowMs)`, which
   * places the markers and returns whether any is still moving.
   */
  constructor(element, scene, resetLabel) {
    this.scene = scene;
    const [ground, routes] = [html('canvas'), html('canvas')];
    const surface = html('div', {
      class: 'surface',
      tabindex: 0,
      role: 'application',
      'aria-label': 'Campus map. Arrow keys move it, plus and minus zoom, and 0 resets it.',
    }, ground, routes);
    const button = (name, label, click) =>
      html('button', { class: 'icon-button', 'aria-label': label, title: label, click }, icon(name));
    this.markers = html('div', { class: 'markers' });
    this.scaleBar = html('div', { class: 'scale-bar' });
    element.prepend(surface, this.markers, this.scaleBar, html('div', { class: 'card zoom' },
      button('plus', 'Zoom in', () => this.zoom(1.5)),
      button('minus', 'Zoom out', () => this.zoom(1 / 1.5)),
      button('fit', resetLabel, () => this.reset())));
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
    const framing = JSON.stringify(viewport);
    if (framing !== this.#framing) {
      this.#framing = framing;
      this.#dirty = { ground: true, routes: true };
      const metres = roundDown(110 / viewport.scale);
      this.scaleBar.style.width = `${metres * viewport.scale}px`;
      setText(this.scaleBar, distance(metres));
    }
    if (this.#dirty.ground) {
      this.ground.clear();
      scene.drawGround(this.ground);
    }
    if (this.#dirty.routes) {
      this.routes.clear();
      scene.drawRoutes(this.routes);
    }
    this.#dirty = { ground: false, routes: false };
    if (scene.move(viewport, nowMs)) {
      this.redraw();
    }
  }
}

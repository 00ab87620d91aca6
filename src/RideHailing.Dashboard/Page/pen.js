/** Draws on one canvas of the map. Places are in metres, sizes in pixels, and colours are the theme's names. */
export class Pen {
  #colours = new Map();
  #labels = [];

  constructor(canvas, viewport) {
    this.canvas = canvas;
    this.viewport = viewport;
    this.context = canvas.getContext('2d');
    addEventListener('themechange', () => this.#colours.clear());
  }

  clear() {
    const ratio = Math.min(2, devicePixelRatio);
    const [width, height] = [this.viewport.width, this.viewport.height].map((size) => Math.round(size * ratio));
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.context.clearRect(0, 0, width, height);
    this.context.lineJoin = 'round';
    this.#labels = [];
  }

  #variable(name) {
    if (!this.#colours.has(name)) {
      this.#colours.set(name, getComputedStyle(this.canvas).getPropertyValue(`--${name}`));
    }
    return this.#colours.get(name);
  }

  lines(lines, colour, width, dashes = []) {
    const { context, viewport } = this;
    context.strokeStyle = this.#variable(colour);
    context.lineWidth = width;
    context.lineCap = dashes.length || width < 2 ? 'butt' : 'round';
    context.setLineDash(dashes);
    for (const line of lines) {
      const points = line.map((point) => viewport.toScreen(point));
      const beyond = (axis, size) =>
        points.every((point) => point[axis] < -width) || points.every((point) => point[axis] > size + width);
      if (!beyond(0, viewport.width) && !beyond(1, viewport.height)) {
        context.beginPath();
        points.forEach(([x, y]) => context.lineTo(x, y));
        context.stroke();
      }
    }
    context.setLineDash([]);
  }

  /** Fills a path that is in metres from its anchor, and no farther from it than its reach. */
  shape({ anchor, path, reachM }, colour) {
    const { context, viewport } = this;
    const [x, y] = viewport.toScreen(anchor);
    if (reachM * viewport.scale < 1 || !viewport.shows([x, y], reachM * viewport.scale)) {
      return;
    }
    context.save();
    context.translate(x, y);
    context.rotate(viewport.angle);
    context.scale(viewport.scale, -viewport.scale);
    context.fillStyle = this.#variable(colour);
    context.fill(path, 'evenodd');
    context.restore();
  }

  /** Either colour may be null. */
  disc(place, radius, fill, edge = null, edgeWidth = 1) {
    const { context } = this;
    const [x, y] = this.viewport.toScreen(place);
    if (!this.viewport.shows([x, y], radius)) {
      return;
    }
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    if (fill) {
      context.fillStyle = this.#variable(fill);
      context.fill();
    }
    if (edge) {
      context.strokeStyle = this.#variable(edge);
      context.lineWidth = edgeWidth;
      context.stroke();
    }
  }

  /** A small square with one of the icons in it, beside a place so that no shuttle hides it. */
  sign(place, path, rank) {
    const { context } = this;
    const [x, y] = this.viewport.toScreen(place);
    context.save();
    context.translate(x + 12 + 20 * rank, y - 22);
    context.fillStyle = this.#variable('accent');
    context.fillRect(0, 0, 18, 18);
    context.translate(2, 2);
    context.scale(14 / 24, 14 / 24);
    Object.assign(context, { strokeStyle: this.#variable('map'), lineWidth: 2.6, lineCap: 'round' });
    context.stroke(new Path2D(path));
    context.restore();
  }

  noEntry(place) {
    const [x, y] = this.viewport.toScreen(place);
    this.disc(place, 8, 'danger', 'map', 2);
    this.context.fillStyle = this.#variable('map');
    this.context.fillRect(x - 5, y - 1.5, 10, 3);
  }

  /** Writes below a place, or `shift` to the right of that, unless it crowds an earlier label. Says if it did. */
  label(place, text, { size, drop, room, shift = 0 }) {
    const { context } = this;
    const [placeX, y] = this.viewport.toScreen(place);
    const x = placeX + shift;
    const reach = text.length * size * 0.29;
    const crowds = (other) =>
      Math.abs(other.x - x) < other.reach + reach + room && Math.abs(other.y - y - drop) < size + room;
    if (!this.viewport.shows([x, y]) || this.#labels.some(crowds)) {
      return false;
    }
    this.#labels.push({ x, y: y + drop, reach });
    Object.assign(context, {
      font: `500 ${size}px ${this.#variable('font')}`,
      textAlign: 'center',
      textBaseline: 'top',
      lineWidth: 3,
      strokeStyle: this.#variable('map'),
      fillStyle: this.#variable('muted'),
    });
    context.strokeText(text, x, y + drop);
    context.fillText(text, x, y + drop);
    return true;
  }
}

const [leastScale, mostScale] = [0.005, 20];

/** Which part of the map is on the screen. Map y points up; screen y points down. */
export class Viewport {
  width = 1;
  height = 1;
  centre = [0, 0];
  /** Pixels a metre. */
  scale = 1;
  /** The map's direction that points right on the screen, in radians. */
  angle = 0;

  toScreen(place) {
    const [x, y] = place;
    const [dx, dy] = [(x - this.centre[0]) * this.scale, (y - this.centre[1]) * this.scale];
    const [cos, sin] = [Math.cos(this.angle), Math.sin(this.angle)];
    return [this.width / 2 + dx * cos + dy * sin, this.height / 2 + dx * sin - dy * cos];
  }

  toMap(point) {
    const [x, y] = point;
    const [dx, dy] = [(x - this.width / 2) / this.scale, (this.height / 2 - y) / this.scale];
    const [cos, sin] = [Math.cos(this.angle), Math.sin(this.angle)];
    return [this.centre[0] + dx * cos - dy * sin, this.centre[1] + dx * sin + dy * cos];
  }

  shows([x, y], margin = 0) {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  pan(dx, dy) {
    this.centre = this.toMap([this.width / 2 - dx, this.height / 2 - dy]);
  }

  /** Keeps the place under a screen point where it is. */
  zoom(factor, about = [this.width / 2, this.height / 2]) {
    const place = this.toMap(about);
    this.scale = Math.max(leastScale, Math.min(mostScale, this.scale * factor));
    const [x, y] = this.toScreen(place);
    this.pan(about[0] - x, about[1] - y);
  }

  /** Shows all the points, north up, clear of margins given in pixels. */
  fit(points, { top, side, bottom }) {
    const span = (axis) => points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [Infinity, -Infinity]);
    const [[west, east], [south, north]] = [span(0), span(1)];
    const [width, height] = [Math.max(50, this.width - 2 * side), Math.max(50, this.height - top - bottom)];
    this.scale = Math.min(width / Math.max(20, east - west), height / Math.max(20, north - south));
    this.angle = 0;
    this.centre = [(west + east) / 2, (south + north) / 2];
    this.pan(0, (top - bottom) / 2);
  }
}

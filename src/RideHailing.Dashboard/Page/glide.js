const jumpM = 400;
const stillness = matchMedia('(prefers-reduced-motion: reduce)');

/** Carries a pose [x, y, yaw] smoothly from each report to the next. It never runs ahead of what was reported. */
export class Glide {
  periodMs = 700;
  startMs = -Infinity;

  constructor(pose) {
    this.from = pose;
    this.to = pose;
  }

  aim(pose, nowMs) {
    if (pose.every((value, i) => value === this.to[i])) {
      return;
    }
    const far = Math.hypot(pose[0] - this.to[0], pose[1] - this.to[1]) > jumpM;
    this.from = far || stillness.matches ? pose : this.at(nowMs);
    // A little longer than reports take to come, so that a late one does not halt the marker.
    const sinceMs = nowMs - this.startMs;
    this.periodMs += sinceMs < 2500 ? 0.3 * (1.2 * sinceMs - this.periodMs) : 0;
    [this.to, this.startMs] = [pose, nowMs];
  }

  moving(nowMs) {
    return this.from !== this.to && nowMs < this.startMs + this.periodMs;
  }

  at(nowMs) {
    const share = Math.max(0, Math.min(1, (nowMs - this.startMs) / this.periodMs));
    const [dx, dy, turn] = this.to.map((value, i) => value - this.from[i]);
    const shortTurn = Math.atan2(Math.sin(turn), Math.cos(turn));
    return [dx, dy, shortTurn].map((change, i) => this.from[i] + share * change);
  }
}

// Buildings, water and green. Each shape is made once, about its own first corner, since a canvas computes in
// single precision and a UTM northing has seven digits.

export function shapeOf({ kind, rings }) {
  const [anchor] = rings[0];
  const path = new Path2D();
  for (const ring of rings) {
    ring.forEach(([x, y], i) => path[i ? 'lineTo' : 'moveTo'](x - anchor[0], y - anchor[1]));
    path.closePath();
  }
  const reachM = rings[0].reduce((most, [x, y]) => Math.max(most, Math.hypot(x - anchor[0], y - anchor[1])), 0);
  return { kind, anchor, path, reachM };
}

export function drawScenery(pen, campus) {
  campus.scenery.forEach((shape) => pen.shape(shape, shape.kind));
}

const tapSlackPx = 6;
const keyStepPx = 80;

/** Drag, pinch, wheel and keys move the map; a tap picks. */
export function listenForGestures(surface, map) {
  const pointers = new Map();
  let travelled = 0;
  const pointOf = (event) => {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };

  surface.addEventListener('pointerdown', (event) => {
    if (event.button === 0) {
      travelled = pointers.size ? Infinity : 0;
      pointers.set(event.pointerId, pointOf(event));
      surface.setPointerCapture(event.pointerId);
    }
  });
  surface.addEventListener('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from) {
      return;
    }
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(to[0] - from[0], to[1] - from[1]);
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) {
      const spread = (point) => Math.max(1, Math.hypot(point[0] - other[0], point[1] - other[1]));
      map.zoom(spread(to) / spread(from), other);
    } else if (travelled > tapSlackPx) {
      map.pan(to[0] - from[0], to[1] - from[1]);
    }
  });
  surface.addEventListener('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && travelled <= tapSlackPx) {
      map.onPick(map.viewport.toMap(pointOf(event)));
    }
  });
  surface.addEventListener('pointercancel', (event) => pointers.delete(event.pointerId));
  surface.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    map.zoom(Math.exp(-pixels / 400), pointOf(event));
  }, { passive: false });

  const keys = {
    ArrowLeft: () => map.pan(keyStepPx, 0),
    ArrowRight: () => map.pan(-keyStepPx, 0),
    ArrowUp: () => map.pan(0, keyStepPx),
    ArrowDown: () => map.pan(0, -keyStepPx),
    '+': () => map.zoom(1.5),
    '=': () => map.zoom(1.5),
    '-': () => map.zoom(1 / 1.5),
    0: () => map.reset(),
  };
  surface.addEventListener('keydown', (event) => {
    if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });
}

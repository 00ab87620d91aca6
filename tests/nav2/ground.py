"""The streets of a case, drawn here and not by the product: plain strips with square corners, and obstacles."""

import json
import math

import numpy

RESOLUTION_M = 0.25
STREET_M = 8
TURNING_CIRCLE_M = 14
BORDER_M = 20


class Box:
    def __init__(self, x, y, length, width, yaw=0.0):
        self.centre, self.half, self.yaw = numpy.array([x, y]), numpy.array([length, width]) / 2, yaw

    def local(self, vectors):
        cos, sin = math.cos(self.yaw), math.sin(self.yaw)
        return vectors @ numpy.array([[cos, -sin], [sin, cos]])

    def holds(self, points):
        return (abs(self.local(points - self.centre)) <= self.half).all(axis=-1)

    def ranges(self, origin, angles):
        """How far each ray goes before it hits the box."""
        start = self.local(numpy.array(origin) - self.centre)
        rays = self.local(numpy.stack([numpy.cos(angles), numpy.sin(angles)], axis=-1))
        with numpy.errstate(divide='ignore', invalid='ignore'):
            one, other = (-self.half - start) / rays, (self.half - start) / rays
        enters, leaves = numpy.minimum(one, other).max(axis=-1), numpy.maximum(one, other).min(axis=-1)
        return numpy.where((enters >= 0) & (enters <= leaves), enters, numpy.inf)


def project(points, start, end):
    """The distance of points from a segment, and which side of it they are on: left is positive."""
    start, step = numpy.array(start), numpy.array(end) - numpy.array(start)
    offsets = points - start
    share = numpy.clip(offsets @ step / (step @ step), 0, 1)
    side = numpy.sign(step[0] * offsets[..., 1] - step[1] * offsets[..., 0])
    return numpy.linalg.norm(offsets - share[..., None] * step, axis=-1), side


class Ground:
    """`mapped` obstacles are in the static map, and `sensed` ones only in the scan."""

    def __init__(self, source, without=(), mapped=(), sensed=(), turning_circles=(), chargers=()):
        self.graph = json.loads(source.read_text())
        self.graph['features'] = [
            feature for feature in self.graph['features']
            if (feature['properties'].get('startid'), feature['properties'].get('endid')) not in without]
        self.nodes, self.links = {}, {}
        for feature in self.graph['features']:
            keys, geometry = feature['properties'], feature['geometry']
            if 'startid' not in keys:
                self.nodes[keys['id']] = tuple(geometry['coordinates'])
                if keys['id'] in chargers:
                    keys['metadata']['chargers'] = 1
            else:
                parts = geometry['coordinates'] if geometry['type'] == 'MultiLineString' else [geometry['coordinates']]
                self.links[keys['startid'], keys['endid']] = [point for part in parts for point in part]
        self.segments = [(link, *ends) for link, line in self.links.items() for ends in zip(line, line[1:])]
        self.sensed = list(sensed)
        corners = numpy.array([point for line in self.links.values() for point in line])
        self.origin = numpy.floor(corners.min(axis=0)) - BORDER_M
        width, height = self.cell(corners.max(axis=0) + BORDER_M)
        self.free = numpy.zeros((height, width), bool)
        for _, start, end in self.segments:
            window, points = self.around(numpy.minimum(start, end), numpy.maximum(start, end))
            self.free[window] |= project(points, start, end)[0] <= STREET_M / 2
        for node in turning_circles:
            window, points = self.around(numpy.array(self.nodes[node]), numpy.array(self.nodes[node]))
            self.free[window] |= numpy.linalg.norm(points - self.nodes[node], axis=-1) <= TURNING_CIRCLE_M / 2
        for box in mapped:
            window, points = self.around(box.centre - box.half.max(), box.centre + box.half.max())
            self.free[window] &= ~box.holds(points)

    def cell(self, point):
        return ((point - self.origin) / RESOLUTION_M).astype(int)

    def around(self, low, high):
        (left, bottom), (right, top) = self.cell(low - STREET_M), self.cell(high + STREET_M)
        cells = numpy.stack(numpy.meshgrid(numpy.arange(left, right), numpy.arange(bottom, top)), axis=-1)
        return (slice(bottom, top), slice(left, right)), self.origin + (cells + 0.5) * RESOLUTION_M

    def touches(self, points):
        cells = self.cell(points)
        return not self.free[cells[:, 1], cells[:, 0]].all() or any(box.holds(points).any() for box in self.sensed)

    def street_under(self, x, y, yaw):
        """The link that a pose is on, facing its way whether or not that is allowed, and how far left of its centre."""
        (off, side), link, start, end = min(
            ((project(numpy.array([x, y]), start, end), link, start, end) for link, start, end in self.segments),
            key=lambda found: found[0][0])
        along = math.cos(yaw - math.atan2(end[1] - start[1], end[0] - start[0])) >= 0
        return (link, off * side) if along else (link[::-1], -off * side)

    def write(self, folder):
        (folder / 'campus.geojson').write_text(json.dumps(self.graph))
        height, width = self.free.shape
        pixels = numpy.where(self.free[::-1], 254, 0).astype(numpy.uint8).tobytes()
        (folder / 'map.pgm').write_bytes(f'P5\n{width} {height}\n255\n'.encode() + pixels)
        (folder / 'map.yaml').write_text(
            f'image: map.pgm\nresolution: {RESOLUTION_M}\norigin: [{self.origin[0]}, {self.origin[1]}, 0.0]\n'
            'negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25\n')

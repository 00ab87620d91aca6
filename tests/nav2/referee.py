"""Judges how a vehicle was driven, from its true poses and what its shuttle node told the fleet."""

import math

from ride_hailing_msgs.msg import ShuttleStatus

JUNCTION_M = 12


class Referee:
    def __init__(self, ground):
        self.ground = ground
        self.trace, self.links = [], []
        self.driven = self.backed = self.keeping_left = self.wrong_way = self.turned_standing = 0.0
        self.spins = self.touches = 0
        self.avoided = set()
        self.status = None
        self.spun = self.turned = 0.0

    def hear(self, status):
        self.status = status
        self.avoided |= {(link.from_node, link.to_node) for link in status.avoided}

    def activity(self):
        return self.status.activity if self.status else None

    def see(self, x, y, yaw, speed, outline):
        last_x, last_y, last_yaw = self.trace[-1] if self.trace else (x, y, yaw)
        self.trace.append((x, y, yaw))
        step, turn = math.dist((x, y), (last_x, last_y)), abs(math.remainder(yaw - last_yaw, math.tau))
        self.driven += step
        self.backed += step if speed < 0 else 0
        self.touches += self.ground.touches(outline)

        # A turn on the spot is more than 45 degrees at a radius of under half a metre.
        spun = self.spun + turn if turn > 2 * step else 0 if step > 0.02 else self.spun
        self.spins += self.spun <= math.pi / 4 < spun
        self.spun = spun

        standing = self.activity() in (ShuttleStatus.BOARDING, ShuttleStatus.ALIGHTING)
        self.turned = self.turned + turn if standing else 0
        self.turned_standing = max(self.turned_standing, self.turned)

        if step > 0.02 and all(math.dist((x, y), node) > JUNCTION_M for node in self.ground.nodes.values()):
            link, left = self.ground.street_under(x, y, yaw)
            self.links += [link] if link not in self.links[-1:] else []
            self.wrong_way += step if link not in self.ground.links else 0
            self.keeping_left += step if left > 0 and link[::-1] in self.ground.links else 0

    def u_turns(self):
        return sum(one == other[::-1] for one, other in zip(self.links, self.links[1:]))

    def summary(self):
        return (
            f'{self.driven:.0f} m, {self.spins} turns on the spot, {self.u_turns()} U-turns, '
            f'{self.keeping_left:.0f} m on the wrong side, {self.wrong_way:.0f} m the wrong way, '
            f'avoided {sorted(self.avoided)}')

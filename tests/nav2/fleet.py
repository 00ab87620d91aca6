"""The main job, whole: nav2.launch.py as a user starts it, watched from outside."""

import contextlib
import math
import os
import time

import numpy
import rclpy
from body import CAR_OUTLINE
from ground import Box, Ground
from nav_msgs.msg import Odometry
from referee import Referee
from ride_hailing_msgs.msg import Beliefs, ShuttleStatus
from stack import REPOSITORY, START_S, claim_domain, start

DRIVING = (ShuttleStatus.EXPLORING, ShuttleStatus.TO_POST, ShuttleStatus.RIDING)
STUCK_S = 60
RIDERS_A_MINUTE = 5 / 20


class Watch(Referee):
    def __init__(self, node, name, ground):
        super().__init__(ground)
        self.outline = self.box = None
        self.delivered = self.posts = 0
        self.moved, self.moved_at, self.longest_stand = 0.0, time.monotonic(), 0.0
        node.create_subscription(Odometry, f'/{name}/odom', self.follow, 1)

    def hear(self, status):
        if status.activity != self.activity() and self.trace:
            near = status.goal.nodes and math.dist(self.trace[-1][:2], self.ground.nodes[status.goal.nodes[-1]]) <= 20
            self.delivered += status.activity == ShuttleStatus.ALIGHTING and bool(near)
            self.posts += status.activity == ShuttleStatus.WAITING and bool(near)
        super().hear(status)

    def follow(self, odometry):
        pose = odometry.pose.pose
        x, y, yaw = pose.position.x, pose.position.y, 2 * math.atan2(pose.orientation.z, pose.orientation.w)
        cos, sin = math.cos(yaw), math.sin(yaw)
        self.outline = numpy.array(CAR_OUTLINE) @ [[cos, sin], [-sin, cos]] + [x, y]
        self.box = Box(x + 1.15 * cos, y + 1.15 * sin, 3.5, 1.5, yaw)
        if not self.trace or math.dist((x, y), self.trace[-1][:2]) > 0.5:
            self.see(x, y, yaw, odometry.twist.twist.linear.x, self.outline)
        if self.activity() not in DRIVING or self.driven > self.moved + 2 or self.driven == 0:
            self.moved, self.moved_at = self.driven, time.monotonic()
        self.longest_stand = max(self.longest_stand, time.monotonic() - self.moved_at)


def whole_fleet(folder, minutes):
    with contextlib.ExitStack() as cleanup:
        claim_domain(cleanup)
        os.environ['ROS_HOME'] = str(folder)
        launch = start(cleanup, folder / 'launch.log', 'ros2', 'launch', 'ride_hailing_bringup', 'nav2.launch.py')
        os.environ['CYCLONEDDS_URI'] = '<Discovery><MaxAutoParticipantIndex>110</MaxAutoParticipantIndex></Discovery>'
        rclpy.init()
        cleanup.callback(rclpy.shutdown)
        node = rclpy.create_node('referee')
        executor = rclpy.executors.SingleThreadedExecutor()
        executor.add_node(node)
        ground = Ground(REPOSITORY / 'config/maps/small-campus.geojson')
        cars = {name: Watch(node, name, ground) for name in ['shuttle1', 'shuttle2']}
        beliefs = []
        node.create_subscription(
            ShuttleStatus, '/fleet/status', lambda status: cars[status.sender.name].hear(status), 10)
        node.create_subscription(Beliefs, '/coordinator/beliefs', beliefs.append, 1)

        end, began, collisions = time.monotonic() + START_S, False, 0
        one, other = cars.values()
        while time.monotonic() < end and launch.poll() is None and all(
                car.longest_stand < STUCK_S for car in cars.values()):
            executor.spin_once(0.1)
            if not began and one.driven > 0 and other.driven > 0:
                end, began = time.monotonic() + 60 * minutes, True
            if began and math.dist(one.trace[-1][:2], other.trace[-1][:2]) < 8:
                collisions += one.box.holds(other.outline).any()

        counts = [link.count for link in beliefs[-1].links] if beliefs else []
        print(
            f'{sum(counts):.0f} walkers counted on {sum(count > 0 for count in counts)} of {len(counts)} links', end='')
        for name, car in cars.items():
            (folder / f'{name}.csv').write_text(''.join(f'{x},{y},{yaw}\n' for x, y, yaw in car.trace))
            print(f'\n     {name}: {car.delivered} riders delivered, {car.posts} posts reached, '
                  f'held up at most {car.longest_stand:.0f} s, {car.summary()}', end='')
        assert began and launch.poll() is None and collisions == 0
        assert sum(counts) > 0 and one.delivered + other.delivered >= math.floor(RIDERS_A_MINUTE * minutes)
        assert one.posts + other.posts > 0
        assert all(car.longest_stand < STUCK_S and not car.avoided for car in cars.values())

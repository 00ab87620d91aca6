"""A kinematic vehicle for Nav2 to drive, with a scanner, and a tracker that sees nobody."""

import math
import time

import numpy
from geometry_msgs.msg import TransformStamped, Twist
from nav_msgs.msg import Odometry
from rclpy.qos import qos_profile_sensor_data
from sensor_msgs.msg import LaserScan
from tf2_msgs.msg import TFMessage
from vision_msgs.msg import Detection3DArray

ACCELERATION = 2.5
CAR_RADIUS_M = 4.0
ROUND_OUTLINE = [(0.7 * math.cos(i * math.tau / 12), 0.7 * math.sin(i * math.tau / 12)) for i in range(12)]
CAR_OUTLINE = [(x, y) for x in numpy.linspace(-0.6, 2.9, 8) for y in (-0.75, 0, 0.75)]
ANGLES = numpy.linspace(-math.pi, math.pi, 720, endpoint=False)


class Body:
    """A car goes only forward, at a radius of 4 m or more. Any other vehicle does as it is told."""

    def __init__(self, node, pose, car, sensed):
        self.node, self.car, self.sensed = node, car, sensed
        self.x, self.y, self.yaw = map(float, pose)
        self.speed = self.turning = self.curvature = 0.0
        self.wish, self.moved = Twist(), time.monotonic()
        self.tf = node.create_publisher(TFMessage, 'tf', 10)
        self.odometry = node.create_publisher(Odometry, 'odom', 10)
        self.scans = node.create_publisher(LaserScan, 'scan', qos_profile_sensor_data)
        self.tracks = node.create_publisher(Detection3DArray, 'tracks', qos_profile_sensor_data)
        node.create_subscription(Twist, 'cmd_vel', lambda wish: setattr(self, 'wish', wish), 1)
        node.create_timer(0.05, self.move)
        node.create_timer(0.25, self.sense)

    def outline(self):
        cos, sin = math.cos(self.yaw), math.sin(self.yaw)
        return numpy.array(CAR_OUTLINE if self.car else ROUND_OUTLINE) @ [[cos, sin], [-sin, cos]] + [self.x, self.y]

    def move(self):
        step, self.moved = min(0.25, time.monotonic() - self.moved), time.monotonic()
        wanted = max(0.0, self.wish.linear.x) if self.car else self.wish.linear.x
        self.speed += max(-ACCELERATION * step, min(ACCELERATION * step, wanted - self.speed))
        if abs(wanted) > 0.01:
            limit = 1 / CAR_RADIUS_M if self.car else math.inf
            self.curvature = max(-limit, min(limit, self.wish.angular.z / wanted))
        pivots = not self.car and abs(wanted) <= 0.01
        self.turning = self.wish.angular.z if pivots else self.speed * self.curvature
        self.x += self.speed * step * math.cos(self.yaw + self.turning * step / 2)
        self.y += self.speed * step * math.sin(self.yaw + self.turning * step / 2)
        self.yaw += self.turning * step

        level, place = TransformStamped(child_frame_id='odom'), TransformStamped(child_frame_id='base_link')
        level.header.stamp = place.header.stamp = self.node.get_clock().now().to_msg()
        level.header.frame_id, place.header.frame_id = 'map', 'odom'
        place.transform.translation.x, place.transform.translation.y = self.x, self.y
        place.transform.rotation.z, place.transform.rotation.w = math.sin(self.yaw / 2), math.cos(self.yaw / 2)
        self.tf.publish(TFMessage(transforms=[level, place]))
        odometry = Odometry(header=place.header, child_frame_id='base_link')
        odometry.pose.pose.position.x, odometry.pose.pose.position.y = self.x, self.y
        odometry.pose.pose.orientation = place.transform.rotation
        odometry.twist.twist.linear.x, odometry.twist.twist.angular.z = self.speed, self.turning
        self.odometry.publish(odometry)

    def sense(self):
        tracks = Detection3DArray()
        tracks.header.stamp, tracks.header.frame_id = self.node.get_clock().now().to_msg(), 'base_link'
        self.tracks.publish(tracks)
        if self.sensed:
            ranges = numpy.min([box.ranges((self.x, self.y), ANGLES + self.yaw) for box in self.sensed], axis=0)
            self.scans.publish(LaserScan(
                header=tracks.header, angle_min=-math.pi, angle_max=ANGLES[-1], angle_increment=math.tau / len(ANGLES),
                range_max=30.0, ranges=numpy.where(ranges < 30, ranges, numpy.inf).astype('f').tolist()))

"""A navigator with no controller server, and a tracker, made of nothing but rclpy and the real message packages."""

import math
import threading
import time

from geometry_msgs.msg import TransformStamped
from nav2_msgs.action import NavigateThroughPoses, NavigateToPose
from rclpy.action import ActionServer, CancelResponse
from rclpy.callback_groups import ReentrantCallbackGroup
from rclpy.node import Node
from rclpy.qos import qos_profile_sensor_data
from tf2_msgs.msg import TFMessage
from vision_msgs.msg import Detection3DArray

STEP_S = 0.05
STEP_M = 0.4


class Vehicle(Node):
    """Drives straight from pose to pose. `log` gains (action, [(x, y), ...], outcome) as each goal ends."""

    def __init__(self, namespace):
        super().__init__('vehicle', namespace=namespace)
        self.x = self.y = self.yaw = 0.0
        self.log = []
        self.goal = None
        self.rolling = threading.Event()
        self.rolling.set()
        self.tf = self.create_publisher(TFMessage, 'tf', 10)
        self.tracks = self.create_publisher(Detection3DArray, 'tracks', qos_profile_sensor_data)
        self.create_timer(0.1, self.sense, ReentrantCallbackGroup())
        self.offer(NavigateToPose, 'navigate_to_pose', lambda goal: [goal.pose])
        self.offer(NavigateThroughPoses, 'navigate_through_poses', lambda goal: goal.poses)

    def offer(self, action, name, poses):
        ActionServer(
            self, action, name, lambda handle: self.drive(action, name, handle, poses(handle.request)),
            cancel_callback=lambda _: CancelResponse.ACCEPT, callback_group=ReentrantCallbackGroup())

    def sense(self):
        place = TransformStamped(child_frame_id='base_link')
        place.header.stamp = self.get_clock().now().to_msg()
        place.header.frame_id = 'map'
        place.transform.translation.x, place.transform.translation.y = self.x, self.y
        place.transform.rotation.z, place.transform.rotation.w = math.sin(self.yaw / 2), math.cos(self.yaw / 2)
        self.tf.publish(TFMessage(transforms=[place]))
        self.tracks.publish(Detection3DArray(header=place.header))

    def drive(self, action, name, handle, poses):
        self.goal = handle
        points = [(pose.pose.position.x, pose.pose.position.y) for pose in poses]
        left = list(points)
        while left and self.goal is handle and not handle.is_cancel_requested and self.context.ok():
            distance = math.dist(left[0], (self.x, self.y))
            handle.publish_feedback(action.Feedback(distance_remaining=distance, number_of_recoveries=7))
            time.sleep(STEP_S)
            if not self.rolling.is_set():
                continue
            if distance <= STEP_M:
                self.x, self.y = left.pop(0)
            else:
                self.yaw = math.atan2(left[0][1] - self.y, left[0][0] - self.x)
                self.x += STEP_M * math.cos(self.yaw)
                self.y += STEP_M * math.sin(self.yaw)
        outcome = 'canceled' if handle.is_cancel_requested else 'abort' if left else 'succeed'
        getattr(handle, outcome)()
        if self.goal is handle:
            self.goal = None
        self.log.append((name, points, outcome))
        return action.Result()

"""One shuttle node on real Nav2, with a vehicle and a referee, in a ROS domain of its own on loopback."""

import contextlib
import math
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import rclpy
import yaml
from ament_index_python.packages import get_package_prefix, get_package_share_directory
from body import Body
from diagnostic_msgs.msg import DiagnosticArray
from referee import Referee
from ride_hailing_msgs.msg import Authority, Goal, GoalOrder, Sender, ShuttleStatus
from ride_hailing_msgs.srv import CallRide, RequestRide
from std_msgs.msg import Bool

REPOSITORY = Path(__file__).resolve().parents[2]
SERVERS = {
    'map_server': 'nav2_map_server', 'controller_server': 'nav2_controller', 'planner_server': 'nav2_planner',
    'behavior_server': 'nav2_behaviors', 'bt_navigator': 'nav2_bt_navigator'}
START_S = 180

# What stands for run 1 of a node named "test" in its claim to lead.
COORDINATOR_SOURCE = 1458626061


def program(package, name):
    return str(Path(get_package_prefix(package), 'lib', package, name))


def ridehail():
    return os.environ.get('RIDEHAIL') or program('ride_hailing_bringup', 'ridehail')


def claim_domain(cleanup):
    """Holds a port that RTPS leaves unused in each domain's block, so that two runs never share a domain."""
    claim = cleanup.enter_context(socket.socket(type=socket.SOCK_DGRAM))
    for domain in range(50, 100):
        with contextlib.suppress(OSError):
            claim.bind(('127.0.0.1', 7405 + 250 * domain))
            os.environ.update(
                ROS_LOCALHOST_ONLY='1', ROS_AUTOMATIC_DISCOVERY_RANGE='LOCALHOST', ROS_DOMAIN_ID=str(domain))
            return
    raise RuntimeError('No ROS domain is free.')


def start(cleanup, log, *words):
    def stop():
        process.send_signal(signal.SIGINT)
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)

    def prepare():
        """A shell ignores SIGINT in what it runs in the background, and children would inherit that."""
        os.setpgid(0, 0)
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with open(log, 'w') as output:
        process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=output, stderr=output, preexec_fn=prepare)
    cleanup.callback(stop)
    return process


def nav2_parameters(car, rolling_m, own_trees):
    """Nav2's own example parameters, changed only as far as a vehicle of this size and speed needs."""
    example = Path(get_package_share_directory('nav2_bringup'), 'params', 'nav2_params.yaml')
    nodes = yaml.safe_load(example.read_text().replace('use_sim_time: True', 'use_sim_time: False'))
    nav2 = {name: nodes[name].get(name, nodes[name])['ros__parameters'] for name in [
        *SERVERS, 'global_costmap', 'local_costmap']}
    navigator = nav2['bt_navigator']
    libraries = Path(get_package_prefix('nav2_behavior_tree'), 'lib')
    navigator['plugin_lib_names'] = [
        name for name in navigator['plugin_lib_names'] if (libraries / f'lib{name}.so').exists()]
    navigator.update(odom_topic='odom', default_server_timeout=1000, wait_for_service_timeout=20000)
    if own_trees:
        navigator['default_nav_through_poses_bt_xml'] = str(REPOSITORY / 'config/nav2/through_poses.xml')
        navigator['default_nav_to_pose_bt_xml'] = str(REPOSITORY / 'config/nav2/to_pose.xml')
    nav2['behavior_server']['use_sim_time'] = False
    nav2['controller_server']['FollowPath'] = {
        'plugin': 'nav2_regulated_pure_pursuit_controller::RegulatedPurePursuitController',
        'desired_linear_vel': 4.0, 'lookahead_dist': 3.0, 'approach_velocity_scaling_dist': 6.0,
        'min_approach_linear_velocity': 0.3, 'regulated_linear_scaling_min_radius': 8.0, 'transform_tolerance': 0.5,
        'use_cost_regulated_linear_velocity_scaling': False, 'use_rotate_to_heading': not car}
    if car:
        nav2['planner_server']['GridBased'] = {
            'plugin': 'nav2_smac_planner/SmacPlannerHybrid', 'minimum_turning_radius': 4.0,
            'motion_model_for_search': 'DUBIN', 'analytic_expansion_max_length': 20.0, 'tolerance': 0.5}
    for name in ['global_costmap', 'local_costmap']:
        costmap = nav2[name]
        costmap.update(resolution=0.25, robot_radius=0.9, plugins=['static_layer', 'obstacle_layer', 'inflation_layer'])
        costmap.update({'footprint': '[[2.9, 0.75], [2.9, -0.75], [-0.6, -0.75], [-0.6, 0.75]]'} if car else {})
        costmap['static_layer']['map_topic'] = '/east/map'
        costmap['inflation_layer'].update(inflation_radius=3.25, cost_scaling_factor=1.5)
        costmap['obstacle_layer'] = {
            'plugin': 'nav2_costmap_2d::ObstacleLayer', 'observation_sources': 'scan', 'scan': {
                'topic': '/east/scan', 'data_type': 'LaserScan', 'clearing': True, 'inf_is_valid': True,
                'max_obstacle_height': 2.0, 'obstacle_max_range': 22.0, 'raytrace_max_range': 28.0}}
    nav2['local_costmap'].update(width=20, height=20)
    if rolling_m:
        nav2['global_costmap'].update(rolling_window=True, width=rolling_m, height=rolling_m)
    return {'east': nodes}


class Stack(contextlib.ExitStack):
    def __init__(self, folder, ground, pose, car=False, rolling_m=0, own_trees=False, settings=()):
        super().__init__()
        self.folder, self.ground, self.orders = folder, ground, 0
        self.referee = Referee(ground)
        self.navigation = {}
        try:
            self.open(pose, car)
            self.start_nav2(nav2_parameters(car, rolling_m, own_trees))
            self.start_node('shuttle', '-r', '__ns:=/east', '-r', '/tf:=tf', '-p', 'fleet.self_dispatch_s:=0', *[
                word for setting in settings for word in ('-p', setting)])
            self.until(lambda: self.referee.activity() == ShuttleStatus.IDLE and self.rides.service_is_ready()
                       and self.navigation.get('text') == 'Standing.', START_S)
        except BaseException:
            self.close()
            raise
        self.began = time.monotonic()

    def open(self, pose, car):
        claim_domain(self)
        os.environ['ROS_HOME'] = str(self.folder)
        self.ground.write(self.folder)
        rclpy.init()
        self.callback(rclpy.shutdown)
        self.node = rclpy.create_node('vehicle', namespace='east', start_parameter_services=False)
        self.executor = rclpy.executors.SingleThreadedExecutor()
        self.executor.add_node(self.node)
        body = self.body = Body(self.node, pose, car, self.ground.sensed)
        self.node.create_timer(0.2, lambda: self.referee.see(body.x, body.y, body.yaw, body.speed, body.outline()))
        self.node.create_subscription(ShuttleStatus, '/fleet/status', self.referee.hear, 10)
        self.node.create_subscription(DiagnosticArray, '/diagnostics', self.hear_diagnostics, 10)
        self.rides = self.node.create_client(RequestRide, 'request_ride')
        self.goals = self.node.create_publisher(GoalOrder, 'goal', 10)
        self.door = self.node.create_publisher(Bool, 'boarding', 10)

    def hear_diagnostics(self, message):
        for status in message.status:
            if status.name.endswith('navigation'):
                self.navigation = {'text': status.message, **{value.key: value.value for value in status.values}}

    def start_nav2(self, parameters):
        parameters['east']['map_server']['ros__parameters']['yaml_filename'] = str(self.folder / 'map.yaml')
        parameters['east']['lifecycle_manager'] = {
            'ros__parameters': {'autostart': True, 'node_names': list(SERVERS), 'bond_timeout': 0.0}}
        (self.folder / 'nav2.yaml').write_text(yaml.safe_dump(parameters))
        for name, package in {**SERVERS, 'lifecycle_manager': 'nav2_lifecycle_manager'}.items():
            start(self, self.folder / f'{name}.log', program(package, name), '--ros-args', '-r', '__ns:=/east',
                  '-r', '/tf:=tf', '-r', '/tf_static:=tf_static', '--params-file', str(self.folder / 'nav2.yaml'))
        self.until(lambda: 'Managed nodes are active' in (self.folder / 'lifecycle_manager.log').read_text(), START_S)

    def start_node(self, name, *arguments):
        start(self, self.folder / f'{name}.log', ridehail(), name, '--map', str(self.folder / 'campus.geojson'),
              '--ros-args', *arguments)

    def spin(self, seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            self.executor.spin_once(0.05)

    def until(self, condition, seconds):
        end = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < end, (
                f'Not done in {seconds} s: at ({self.body.x:.1f}, {self.body.y:.1f}), {self.navigation}')
            self.spin(0.2)

    def hail(self, destination):
        answer = self.rides.call_async(RequestRide.Request(destination=destination))
        self.until(answer.done, 10)
        assert answer.result().success, answer.result().message
        self.until(lambda: self.referee.activity() in (ShuttleStatus.BOARDING, ShuttleStatus.RIDING), 10)

    def call(self, origin, destination):
        desk = self.node.create_client(CallRide, '/coordinator/book_ride')
        self.until(lambda: desk.service_is_ready() and self.referee.status.authority.term > 0, 60)
        answer = desk.call_async(CallRide.Request(from_place=str(origin), to_place=str(destination)))
        self.until(answer.done, 10)
        assert answer.result().success, answer.result().status

    def arrive(self, node, activity, seconds, within_m=10):
        self.until(lambda: self.referee.activity() == activity, seconds)
        self.spin(2)
        self.until(lambda: self.body.speed == 0, 10)
        short = math.dist((self.body.x, self.body.y), self.ground.nodes[node])
        assert short <= within_m, f'It stopped {short:.1f} m from node {node}.'

    def ride(self, destination, seconds, within_m=10):
        self.hail(destination)
        self.arrive(destination, ShuttleStatus.ALIGHTING, seconds, within_m)

    def order_post(self, node):
        """Gives the order as a coordinator would."""
        self.orders += 1
        order = GoalOrder(
            sender=Sender(name='test', run=1, map=self.referee.status.sender.map),
            authority=Authority(term=1, source=COORDINATOR_SOURCE),
            number=self.orders, shuttle='east', goal=Goal(kind=Goal.WAIT, nodes=[node]))
        order.expires.sec = int(time.time()) + 15
        self.until(lambda: self.goals.publish(order) or self.referee.status.order_number == self.orders, 10)

"""
Checks the built workspace against the sourced ROS 2, Humble or Jazzy, on loopback. docs/ros.md says how to run it.

RMW_IMPLEMENTATION picks the RMW, and TRANSPORT the launch files' `transport` argument.
"""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path

import rclpy
from ament_index_python.packages import get_packages_with_prefixes
from diagnostic_msgs.msg import DiagnosticArray
from rclpy.executors import MultiThreadedExecutor
from ride_hailing_msgs.msg import Beliefs, Charging, Goal, GoalOrder, Heartbeat, ShuttleStatus
from sensor_msgs.msg import BatteryState
from vehicle import Vehicle

TRANSPORT = os.environ.get('TRANSPORT', 'auto')
PATIENCE_S = 120
REPOSITORY = Path(__file__).resolve().parents[2]
CORNERS = [(0.0, 0.0), (40.0, 0.0), (40.0, 40.0), (0.0, 40.0)]


def ring_road():
    """A square that may be driven only anticlockwise."""
    def feature(kind, coordinates, **properties):
        return {'type': 'Feature', 'properties': properties, 'geometry': {'type': kind, 'coordinates': coordinates}}

    nodes = [feature('Point', corner, id=i) for i, corner in enumerate(CORNERS)]
    links = [
        feature('LineString', [CORNERS[i], CORNERS[(i + 1) % 4]], id=4 + i, startid=i, endid=(i + 1) % 4)
        for i in range(4)]
    return json.dumps({'type': 'FeatureCollection', 'features': nodes + links})


class Workspace(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        os.environ.update(
            ROS_LOCALHOST_ONLY='1', ROS_AUTOMATIC_DISCOVERY_RANGE='LOCALHOST',
            ROS_DOMAIN_ID=str(self.claim_domain()), ROS_HOME=folder.name)
        (self.folder / 'map.geojson').write_text(ring_road())
        (self.folder / 'params.yaml').write_text(
            '/**/shuttle: {ros__parameters: {fleet.self_dispatch_s: 0, shuttle: {boarding_s: 1, alighting_s: 1}}}')
        rclpy.init()
        self.vehicle = Vehicle('east')
        self.statuses, self.diagnostics = [], {}
        self.vehicle.create_subscription(ShuttleStatus, '/fleet/status', self.statuses.append, 10)
        self.vehicle.create_subscription(DiagnosticArray, '/diagnostics', self.hear_diagnostics, 10)
        executor = MultiThreadedExecutor(6)
        executor.add_node(self.vehicle)
        threading.Thread(target=executor.spin, daemon=True).start()
        self.addCleanup(rclpy.shutdown)
        self.addCleanup(executor.shutdown, 5)

    def claim_domain(self):
        """Holds a port that RTPS leaves unused in each domain's block, so that two runs never share a domain."""
        claim = socket.socket(type=socket.SOCK_DGRAM)
        self.addCleanup(claim.close)
        for domain in range(20, 50):
            with contextlib.suppress(OSError):
                claim.bind(('127.0.0.1', 7405 + 250 * domain))
                return domain
        self.fail('No ROS domain is free.')

    def hear_diagnostics(self, message):
        for status in message.status:
            values = {value.key: value.value for value in status.values}
            self.diagnostics[status.name.split(': ')[-1]] = {'text': status.message, **values}

    def launch(self, name, *arguments):
        with open(self.folder / f'{name}.log', 'w') as log:
            process = subprocess.Popen(
                ['ros2', 'launch', 'ride_hailing_bringup', f'{name}.launch.py', *arguments],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, env={**os.environ, 'PYTHONUNBUFFERED': '1'})
        self.addCleanup(self.stop, process)
        return process

    def launch_node(self, name, *arguments):
        return self.launch(
            name, f'transport:={TRANSPORT}', f'map:={self.folder}/map.geojson',
            f'params_file:={self.folder}/params.yaml', *arguments)

    def stop(self, process):
        process.send_signal(signal.SIGINT)
        process.wait(PATIENCE_S)

    def logs(self):
        return ''.join(path.read_text() for path in self.folder.glob('*.log'))

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            if time.monotonic() > deadline:
                self.fail(f'Never came true.\n{self.logs()}\n{self.vehicle.log}\n{self.diagnostics}')
            time.sleep(0.1)

    def ros2(self, expected, *words):
        """Each command discovers the graph anew, and may give up too early on a busy machine."""
        for _ in range(3):
            done = subprocess.run(['ros2', *words], capture_output=True, text=True, timeout=PATIENCE_S)
            if re.search(expected, done.stdout + done.stderr, re.DOTALL):
                break
        self.assertRegex(done.stdout + done.stderr, re.compile(expected, re.DOTALL))

    def activity(self):
        return self.statuses[-1].activity if self.statuses else None

    def succeed_a_coordinator(self):
        """Runs a coordinator until it leads, so that the test can give orders in its name."""
        heartbeats = []
        self.vehicle.create_subscription(Heartbeat, '/fleet/heartbeat', heartbeats.append, 10)
        coordinator = self.launch_node('coordinator')
        self.until(lambda: heartbeats)
        self.stop(coordinator)
        return heartbeats[0]

    def order_wait(self, leader, node):
        orders = self.vehicle.create_publisher(GoalOrder, 'goal', 10)
        self.until(lambda: orders.get_subscription_count() > 0)
        order = GoalOrder(
            sender=leader.sender, authority=leader.authority, number=self.statuses[-1].order_number + 1,
            shuttle='east', goal=Goal(kind=Goal.WAIT, nodes=[node]))
        order.expires.sec = int(time.time()) + PATIENCE_S
        orders.publish(order)

    def test_a_shuttle_drives_to_a_post_and_through_a_ride_and_stops_on_exit(self):
        leader = self.succeed_a_coordinator()
        shuttle = self.launch_node('shuttle', 'namespace:=east')
        self.until(lambda: self.activity() == ShuttleStatus.IDLE)
        self.assertIn({'auto': 'rcl'}.get(TRANSPORT, TRANSPORT), re.search('Running on .*', self.logs())[0])

        self.order_wait(leader, 1)
        self.until(lambda: self.activity() == ShuttleStatus.WAITING and self.vehicle.goal is None)
        self.assertLessEqual(abs(self.vehicle.x - 40) + abs(self.vehicle.y), 10)

        self.vehicle.rolling.clear()
        self.order_wait(leader, 2)
        self.until(lambda: self.diagnostics.get('navigation', {}).get('recoveries') == '7')
        self.ros2(
            'success=True', 'service', 'call', '/east/request_ride', 'ride_hailing_msgs/srv/RequestRide',
            '{destination: 3}')
        self.until(lambda: self.vehicle.log[-1][2] == 'canceled')
        self.vehicle.rolling.set()
        self.until(lambda: self.activity() == ShuttleStatus.IDLE)
        self.assertLessEqual(abs(self.vehicle.x) + abs(self.vehicle.y - 40), 10)
        self.assertIn('arrives at', self.diagnostics['tracker tracks']['text'])

        self.vehicle.rolling.clear()
        self.order_wait(leader, 1)
        self.until(lambda: self.vehicle.goal is not None)
        self.stop(shuttle)
        self.until(lambda: self.vehicle.goal is None and self.vehicle.log[-1][2] == 'canceled')
        self.assertEqual(self.logs().count('process has finished cleanly'), 2, self.logs())

    def test_the_command_line_tools_see_a_fleet_that_explores_and_respawns(self):
        self.launch_node('coordinator')
        self.launch_node('shuttle', 'namespace:=east', 'respawn:=true')
        self.until(lambda: self.vehicle.log)
        self.vehicle.rolling.clear()

        direct = ['--no-daemon', '--spin-time', '3']
        self.ros2('/coordinator.*/east/shuttle', 'node', 'list', *direct)
        self.ros2(
            '/fleet/status.*/east/request_ride.*Action Clients.*/east/navigate_through_poses',
            'node', 'info', '/east/shuttle', *direct)
        self.ros2('name: east.*activity', 'topic', 'echo', '--once', '/fleet/status', *direct)
        self.ros2('rate_per_min', 'topic', 'echo', '--once', '/coordinator/beliefs', *direct)
        self.ros2('frame_id: map', 'topic', 'echo', '--once', '/fleet/markers', *direct)
        self.ros2('Set parameter successful', 'param', 'set', '/coordinator', 'planner.risk', '0.7', *direct)
        self.ros2('failed.*0.9999', 'param', 'set', '/coordinator', 'planner.risk', '7.0', *direct)
        self.ros2('is: 0.7', 'param', 'get', '/coordinator', 'planner.risk', *direct)
        self.ros2('Max value: 0.9999', 'param', 'describe', '/coordinator', 'planner.risk', *direct)
        self.ros2('navigation.mode', 'param', 'list', '/east/shuttle', *direct)

        first_run = self.statuses[-1].sender.run
        os.kill(int(re.search(r'shuttle-1\]: process started with pid \[(\d+)', self.logs())[1]), signal.SIGKILL)
        self.until(lambda: self.statuses[-1].sender.run != first_run)

    def test_a_battery_a_call_and_an_operators_orders_work_with_ros_own_types(self):
        (self.folder / 'params.yaml').write_text('/**: {ros__parameters: {calls.no_show_s: 0}}')
        battery = BatteryState(percentage=0.95, power_supply_status=BatteryState.POWER_SUPPLY_STATUS_CHARGING)
        readings = self.vehicle.create_publisher(BatteryState, 'battery_state', 10)
        self.vehicle.create_timer(0.5, lambda: readings.publish(battery))
        wishes = []
        self.vehicle.create_subscription(Charging, 'charging', wishes.append, 10)
        self.launch_node('shuttle', 'namespace:=east')
        self.until(lambda: wishes and wishes[-1].wish == Charging.LEAVE and wishes[-1].plugged)
        self.launch_node('coordinator')
        self.until(lambda: 'Leading the fleet' in self.logs())
        self.assertFalse(self.vehicle.log)

        battery.power_supply_status = BatteryState.POWER_SUPPLY_STATUS_DISCHARGING
        self.until(lambda: wishes[-1].wish == Charging.NONE)
        call = ['service', 'call']
        ride = ['/coordinator/book_ride', 'ride_hailing_msgs/srv/CallRide', '{from_place: "1", to_place: "2"}']
        self.ros2("success=True.*shuttle='east'", *call, *ride)
        self.until(lambda: self.statuses[-1].riders == 1)
        self.ros2(
            'would be closed.*cuts off', *call, '/coordinator/close_street', 'ride_hailing_msgs/srv/CloseStreet',
            '{from_node: 0, to_node: 1, until: "17:30", dry_run: true}')
        self.ros2('service is stopped', *call, '/coordinator/stop_fleet', 'std_srvs/srv/Trigger')
        self.until(lambda: self.activity() == ShuttleStatus.OUT_OF_SERVICE)
        self.ros2('success=False.*stopped', *call, *ride)
        self.ros2('entries:|days:', 'topic', 'echo', '--once', '/fleet/ride_log', '--no-daemon', '--spin-time', '3')

    def test_a_replayed_bag_teaches_the_coordinator(self):
        beliefs = []
        self.vehicle.create_subscription(Beliefs, '/coordinator/beliefs', beliefs.append, 10)
        bag = REPOSITORY / 'bags' / 'shuttle1'
        self.launch('replay', f'bag:={bag}', 'namespace:=shuttle1', f'transport:={TRANSPORT}', 'rate:=10', 'delay:=10')
        self.until(lambda: beliefs and sum(link.count for link in beliefs[-1].links) >= 3)

    def test_a_simulated_fleet_is_seen_by_ros(self):
        self.launch('fleet', 'shuttles:=2', 'speed:=5')
        self.until(lambda: {status.sender.name for status in self.statuses} == {'shuttle1', 'shuttle2'})
        self.ros2('/coordinator.*/shuttle2/shuttle', 'node', 'list', '--no-daemon', '--spin-time', '5')

    @unittest.skipUnless('rcldotnet' in get_packages_with_prefixes(), 'ros2_dotnet is not sourced.')
    def test_the_hail_button_gets_a_ride_and_is_refused_a_second(self):
        self.vehicle.rolling.clear()
        self.launch_node('shuttle', 'namespace:=east')
        with open(self.folder / 'button.log', 'w') as log:
            button = subprocess.Popen(
                ['ros2', 'run', 'ride_hailing_hail_button', 'hail_button', '2', '--ros-args', '-r', '__ns:=/east'],
                stdin=subprocess.PIPE, stdout=log, stderr=log, bufsize=0)
        self.addCleanup(button.stdin.close)
        self.until(lambda: 'The shuttle is free.' in self.logs())

        button.stdin.write(b'\n')
        self.until(lambda: 'Accepted' in self.logs() and 'The shuttle is taken.' in self.logs())
        button.stdin.write(b'\n')
        self.until(lambda: 'Refused: ' in self.logs())
        self.vehicle.rolling.set()
        self.until(lambda: self.logs().count('The shuttle is free.') == 2)
        button.stdin.close()

        self.assertLessEqual(abs(self.vehicle.x - 40) + abs(self.vehicle.y - 40), 10)
        self.assertEqual(button.wait(PATIENCE_S), 0, self.logs())


class Mistakes(unittest.TestCase):
    """Each is refused with its mend, before any process starts."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {
            **os.environ, 'ROS_LOCALHOST_ONLY': '1', 'ROS_AUTOMATIC_DISCOVERY_RANGE': 'LOCALHOST',
            'ROS_HOME': folder.name}

    def run_command(self, *words):
        done = subprocess.run(
            words, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, timeout=PATIENCE_S)
        return done.returncode, done.stdout

    def assert_refused(self, mend, name, *arguments):
        status, output = self.run_command('ros2', 'launch', 'ride_hailing_bringup', f'{name}.launch.py', *arguments)
        self.assertNotEqual(status, 0, output)
        self.assertIn(mend, output)
        self.assertNotIn('process started', output)

    @unittest.skipIf('rviz2' in get_packages_with_prefixes(), 'RViz is installed.')
    def test_rviz_is_asked_for_and_absent(self):
        self.assert_refused('needs the package rviz2', 'fleet', 'rviz:=true', 'duration:=1')

    def test_ros2_dotnet_is_asked_for_and_its_package_was_built_empty(self):
        index = self.folder / 'share' / 'ament_index' / 'resource_index' / 'packages'
        index.mkdir(parents=True)
        (index / 'ride_hailing_ros2_dotnet').touch()
        self.environment['AMENT_PREFIX_PATH'] = f'{self.folder}:{os.environ["AMENT_PREFIX_PATH"]}'
        self.assert_refused('use transport:=rcl', 'shuttle', 'transport:=ros2_dotnet')

    def test_stamped_commands_are_asked_of_the_waypoint_driver(self):
        self.assert_refused('driver:=false', 'gazebo', 'stamped:=true')

    def test_a_copied_package_asks_for_the_checkout_and_then_finds_it(self):
        shutil.copytree(REPOSITORY / 'ros_ws' / 'src', self.folder / 'ws' / 'src')
        configure = ['cmake', '-S', 'ws/src/ride_hailing_bringup', '-B', 'build']

        status, output = self.run_command(*configure)
        self.assertNotEqual(status, 0, output)
        self.assertIn('-DRIDEHAIL_SOURCE=', output)

        status, output = self.run_command(*configure, f'-DRIDEHAIL_SOURCE={REPOSITORY}')
        self.assertEqual(status, 0, output)


if __name__ == '__main__':
    unittest.main()

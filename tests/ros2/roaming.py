"""
Takes a shuttle's Wi-Fi away in mid-ride, with its node on rcl and the sourced RMW configured from config/dds.

This process's network namespace is the shuttle's computer, and `campus` is the coordinator's. scripts/test-ros runs it.
"""

import json
import os
import shlex
import signal
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path

import rclpy
from ament_index_python.packages import get_package_prefix
from check import REPOSITORY, ring_road
from diagnostic_msgs.msg import DiagnosticArray
from rclpy.executors import MultiThreadedExecutor
from ride_hailing_msgs.msg import Hail, ShuttleStatus
from vehicle import Vehicle

# Longer than the lease after which either DDS gives a silent participant up.
OUTAGE_S = 30
REJOIN_S = 20
ASK = 'import urllib.request as web; print(web.urlopen("http://127.0.0.1:8600/api/fleet").read().decode())'


def ip(*commands):
    for command in commands:
        subprocess.run(['ip', *command.split()], check=True)


@unittest.skipUnless(os.environ.get('RIDEHAIL_OWN_NETWORK') == '1', 'It needs a network of its own.')
class Roaming(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.map = Path(folder.name) / 'map.geojson'
        self.map.write_text(ring_road())
        os.environ.update(
            ROS_LOCALHOST_ONLY='1', ROS_AUTOMATIC_DISCOVERY_RANGE='LOCALHOST', ROS_DOMAIN_ID='0', ROS_HOME=folder.name,
            no_proxy='*')
        ip('netns add campus', '-n campus link set lo up', 'link add wlan0 type veth peer name lan netns campus')
        self.addCleanup(ip, 'link delete wlan0', 'netns delete campus')
        ip('-n campus address add 10.78.0.1/24 dev lan', '-n campus link set lan up')
        ip('address add 10.78.0.2/24 dev wlan0', 'link set wlan0 up')
        time.sleep(2)

        # The coordinator stands for another machine, so it does not share this one's memory.
        self.start(
            'coordinator', 'ip', 'netns', 'exec', 'campus', 'unshare', '--uts', '--ipc', 'sh', '-c',
            'mount -t tmpfs own /dev/shm && exec "$@"', '-')
        self.shuttle = self.start_shuttle()
        rclpy.init()
        self.vehicle = Vehicle('east')
        self.statuses, self.diagnostics = [], {}
        self.vehicle.create_subscription(
            ShuttleStatus, '/fleet/status', lambda status: self.statuses.append((time.monotonic(), status)), 10)
        self.vehicle.create_subscription(DiagnosticArray, '/diagnostics', self.hear_diagnostics, 10)
        executor = MultiThreadedExecutor(4)
        executor.add_node(self.vehicle)
        threading.Thread(target=executor.spin, daemon=True).start()
        self.addCleanup(rclpy.shutdown)
        self.addCleanup(executor.shutdown, 5)
        self.assertTrue(self.soon(self.is_heard, 60), 'The shuttle never joined.')
        self.assertTrue(self.soon(lambda: any(status.order_number for _, status in self.statuses), 60))

    def hear_diagnostics(self, message):
        self.diagnostics.update({status.name: status.message for status in message.status})

    def start(self, command, *before):
        program = f'{get_package_prefix("ride_hailing_bringup")}/lib/ride_hailing_bringup/ridehail'
        process = subprocess.Popen([
            'env', 'ROS_LOCALHOST_ONLY=0', 'ROS_AUTOMATIC_DISCOVERY_RANGE=SYSTEM_DEFAULT',
            *before, os.environ.get('RIDEHAIL', program), *shlex.split(command), '--map', self.map,
            '-p', 'ros.transport:=rcl', '-p', 'planner.name:=sensing'], stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def start_shuttle(self):
        return self.start(
            'shuttle -p shuttle.boarding_s:=1 -p shuttle.alighting_s:=1 --ros-args -r __ns:=/east -r /tf:=tf --',
            f'CYCLONEDDS_URI=file://{REPOSITORY}/config/dds/cyclone.xml',
            f'FASTRTPS_DEFAULT_PROFILES_FILE={REPOSITORY}/config/dds/fastdds.xml')

    def is_heard(self):
        page = subprocess.run(['ip', 'netns', 'exec', 'campus', 'python3', '-c', ASK], capture_output=True)
        return page.returncode == 0 and any(each['silentS'] <= 1 for each in json.loads(page.stdout)['shuttles'])

    def soon(self, condition, limit_s):
        end = time.monotonic() + limit_s
        while not condition():
            if time.monotonic() > end:
                return False
            time.sleep(0.3)
        return True

    def ride_through(self, fault):
        """The vehicle must get its goals and the node its pose, with no pause in what the node says."""
        hails = self.vehicle.create_publisher(Hail, 'hail', 10)
        self.assertTrue(self.soon(
            lambda: hails.publish(Hail(destination=3)) or any(status.riders for _, status in self.statuses), 60))
        self.statuses.clear()
        ip(fault)
        time.sleep(OUTAGE_S - 10)
        goals = len(self.vehicle.log)
        time.sleep(10)
        times = [heard for heard, _ in self.statuses] + [time.monotonic()]
        activities = {status.activity for _, status in self.statuses}
        self.assertFalse(self.is_heard())
        self.assertIn(ShuttleStatus.ALIGHTING, activities)
        self.assertNotIn(ShuttleStatus.UNLOCATED, activities)
        self.assertLess(max(later - earlier for earlier, later in zip(times, times[1:])), 2)
        self.assertTrue(self.soon(lambda: len(self.vehicle.log) > goals, 30), 'The vehicle gets no more goals.')

    def test_the_ride_goes_on_while_the_interface_is_down_and_the_shuttle_rejoins(self):
        self.ride_through('link set wlan0 down')
        ip('link set wlan0 up')
        self.assertTrue(self.soon(self.is_heard, REJOIN_S))

    def test_the_ride_goes_on_through_a_new_address_and_a_restart_rejoins(self):
        self.ride_through('address flush dev wlan0')
        ip('address add 10.78.0.3/24 dev wlan0')
        print(f'It rejoined with no restart: {self.soon(self.is_heard, REJOIN_S)}')
        self.assertIn('Restart the node', self.diagnostics['east/shuttle: network'])
        self.shuttle.send_signal(signal.SIGTERM)
        self.assertEqual(self.shuttle.wait(20), 0)
        self.statuses.clear()
        self.start_shuttle()
        self.assertTrue(self.soon(self.is_heard, 60))
        self.assertTrue(self.soon(lambda: any(status.has_pose for _, status in self.statuses), 30))


if __name__ == '__main__':
    unittest.main()

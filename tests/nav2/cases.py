"""
Drives the shuttle node through real Nav2 Humble, in real time and on loopback. docs/nav2.md says how to run it.

RIDEHAIL names the program, if it is not the workspace's. Each case runs in a process and a ROS domain of its own.
"""

import argparse
import concurrent.futures
import math
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from fleet import whole_fleet
from ground import Box, Ground
from ride_hailing_msgs.msg import Charging, ShuttleStatus
from sensor_msgs.msg import BatteryState
from stack import REPOSITORY, Stack
from std_msgs.msg import Bool

SMALL = REPOSITORY / 'config/maps/small-campus.geojson'
PAPER = REPOSITORY / 'config/maps/paper-campus.geojson'
GATE = (0, 0, 0)
WAY_M = 255
WALL_ON_1_TO_4 = Box(92.5, 45, 12, 1)
CASES = {}


def case(ground, pose=GATE, **options):
    """A case fails if the vehicle touches anything, backs up or drives a street the wrong way."""
    def add(drive):
        def run(folder):
            with Stack(folder, ground(), pose() if callable(pose) else pose, **options) as stack:
                try:
                    drive(stack, stack.referee)
                finally:
                    (folder / 'trace.csv').write_text(''.join(f'{x},{y},{yaw}\n' for x, y, yaw in stack.referee.trace))
                    print(f'{time.monotonic() - stack.began:.0f} s, {stack.referee.summary()}')
                assert (stack.referee.touches, stack.referee.backed, stack.referee.wrong_way) == (0, 0, 0)

        CASES[drive.__name__] = run
        return drive

    return add


def ride_directly(stack, referee, action, wrong_side_m=0):
    stack.ride(5, 150)
    assert stack.navigation['action'] == action
    assert referee.driven <= 1.1 * WAY_M and referee.spins == 0 and not referee.avoided
    assert referee.keeping_left <= wrong_side_m


@case(lambda: Ground(SMALL))
def ride(stack, referee):
    ride_directly(stack, referee, 'follow_path')


@case(lambda: Ground(SMALL), settings=['navigation.interface:=poses'])
def ride_by_default_tree(stack, referee):
    ride_directly(stack, referee, 'navigate_through_poses', wrong_side_m=WAY_M)


@case(lambda: Ground(SMALL), own_trees=True, settings=['navigation.interface:=poses'])
def ride_by_our_tree(stack, referee):
    ride_directly(stack, referee, 'navigate_through_poses', wrong_side_m=WAY_M)


@case(lambda: Ground(SMALL, mapped=[Box(90, 5, 0.8, 0.8)]))
def cone_on_a_junction(stack, referee):
    stack.ride(4, 120)
    assert referee.links == [(0, 1), (1, 4)] and referee.spins == 0 and not referee.avoided


@case(lambda: Ground(SMALL, mapped=[Box(185, 75, 5, 2)]))
def van_on_the_destination(stack, referee):
    stack.ride(5, 150, within_m=15)
    assert referee.spins == 0 and not referee.avoided


@case(lambda: Ground(SMALL), car=True)
def car_ride(stack, referee):
    ride_directly(stack, referee, 'follow_path')


@case(lambda: Ground(SMALL, mapped=[Box(45, 1, 5, 2), Box(90, 5, 0.8, 0.8), Box(96.5, 77, 2, 5)]), car=True)
def car_past_a_van_and_a_cone_to_a_taken_stop_and_away(stack, referee):
    stack.ride(4, 180, within_m=20)
    stack.until(lambda: referee.activity() == ShuttleStatus.IDLE, 20)
    stack.order_post(5)
    stack.arrive(5, ShuttleStatus.WAITING, 90)
    assert not referee.avoided


@case(lambda: Ground(SMALL), car=True)
def car_under_a_coordinator(stack, referee):
    stack.start_node('coordinator')
    stack.until(lambda: referee.driven > 120, 120)
    stack.ride(referee.links[0][0], 180)
    driven = referee.driven
    stack.until(lambda: referee.driven > driven + 60, 120)
    assert not referee.avoided


@case(lambda: Ground(SMALL), car=True, settings=['shuttle.seats:=3', 'calls.no_show_s:=0'])
def car_shares_a_hailed_ride_with_a_caller(stack, referee):
    stack.door.publish(Bool(data=True))
    stack.start_node('coordinator', '-p', 'shuttle.seats:=3')
    stack.call(1, 2)
    stack.hail(2)
    stack.door.publish(Bool(data=False))
    stack.until(lambda: referee.activity() == ShuttleStatus.RIDING, 30)
    stack.arrive(1, ShuttleStatus.BOARDING, 90)
    stack.arrive(2, ShuttleStatus.ALIGHTING, 90)
    assert referee.status.riders == 2 and referee.links == [(0, 1), (1, 2)] and not referee.avoided


@case(lambda: Ground(SMALL, chargers=[4]), car=True)
def car_ends_its_ride_and_charges_and_stands_until_unplugged(stack, referee):
    battery, wishes = BatteryState(percentage=0.5, power_supply_status=BatteryState.POWER_SUPPLY_STATUS_DISCHARGING), []
    readings = stack.node.create_publisher(BatteryState, 'battery_state', 10)
    stack.node.create_timer(0.5, lambda: readings.publish(battery))
    stack.node.create_subscription(Charging, 'charging', lambda message: wishes.append(message.wish), 10)
    stack.start_node('coordinator')
    stack.hail(1)
    battery.percentage = 0.15
    stack.arrive(1, ShuttleStatus.ALIGHTING, 90)
    stack.until(lambda: wishes[-1] == Charging.CHARGE, 120)
    assert stack.body.speed == 0 and math.dist((stack.body.x, stack.body.y), stack.ground.nodes[4]) <= 10

    driven = referee.driven
    battery.power_supply_status = BatteryState.POWER_SUPPLY_STATUS_CHARGING
    while wishes[-1] != Charging.LEAVE and battery.percentage < 0.98:
        battery.percentage += 0.02
        stack.spin(0.5)
    stack.spin(20)
    assert wishes[-1] == Charging.LEAVE and referee.driven < driven + 0.1
    battery.power_supply_status = BatteryState.POWER_SUPPLY_STATUS_DISCHARGING
    stack.until(lambda: referee.activity() != ShuttleStatus.OUT_OF_SERVICE, 30)
    stack.ride(5, 150)
    assert not referee.avoided


@case(lambda: Ground(SMALL), pose=(0, 45, math.pi / 2), car=True, settings=['vehicle.u_turn_s:=5'])
def car_with_no_room_to_turn_round(stack, referee):
    stack.ride(0, 240)
    assert not referee.avoided


@case(lambda: Ground(SMALL, without=[(3, 4), (4, 3)], turning_circles=[3]), pose=(0, 45, math.pi / 2), car=True)
def car_at_a_dead_end(stack, referee):
    stack.ride(0, 120)
    assert referee.links == [(0, 3), (3, 0)] and not referee.avoided


@case(lambda: Ground(SMALL, mapped=[WALL_ON_1_TO_4]), car=True)
def blocked_street(stack, referee):
    stack.ride(4, 180)
    assert referee.avoided == {(1, 4)} and (1, 4) not in referee.links


@case(lambda: Ground(SMALL, sensed=[WALL_ON_1_TO_4]), pose=(60, 1.8, 0), rolling_m=60)
def blocked_street_and_a_costmap_that_forgets(stack, referee):
    stack.ride(4, 240)
    assert referee.avoided == {(1, 4)} and referee.links.count((1, 4)) == 1


@case(lambda: Ground(SMALL), rolling_m=200)
def rolling_costmap(stack, referee):
    ride_directly(stack, referee, 'follow_path')


@case(lambda: Ground(SMALL, without=[(1, 4)]), pose=(60, 1.8, 0))
def one_way_street_to_a_post(stack, referee):
    stack.order_post(4)
    stack.arrive(4, ShuttleStatus.WAITING, 150)


@case(lambda: Ground(SMALL, without=[(1, 4)], mapped=[Box(0, 40, 12, 1)]), pose=(40, 3.7, math.pi))
def one_way_street_after_a_blockage(stack, referee):
    stack.ride(4, 240)
    assert referee.avoided == {(0, 3)}


@case(lambda: Ground(SMALL), settings=['navigation.mode:=goal-pose'])
def goal_pose_holds(stack, referee):
    stack.order_post(2)
    for _ in range(4):
        driven = referee.driven
        stack.until(lambda: referee.driven > driven + 12 and stack.body.speed > 3.9, 30)
        stack.door.publish(Bool(data=True))
        stack.spin(10)
        assert stack.body.speed == 0 and referee.activity() == ShuttleStatus.BOARDING
        stack.door.publish(Bool(data=False))
        stack.until(lambda: referee.activity() == ShuttleStatus.IDLE, 10)
        stack.order_post(2)
    stack.arrive(2, ShuttleStatus.WAITING, 60)
    print(f'at most {math.degrees(referee.turned_standing):.0f} degrees while held,', end=' ')
    assert referee.spins == 0 and referee.turned_standing < math.pi / 2


def near_node_21():
    start, end = next(line for link, line in Ground(PAPER).links.items() if link[0] == 21)[:2]
    return (*start, math.atan2(end[1] - start[1], end[0] - start[0]))


@case(lambda: Ground(PAPER), pose=near_node_21, rolling_m=200)
def nobody_in_sight(stack, referee):
    stack.start_node('coordinator')
    stack.spin(180)
    assert referee.driven > 100 and referee.u_turns() == 0 and referee.spins == 0 and not referee.avoided


def run_apart(name, *options):
    folder = Path(tempfile.mkdtemp(prefix=f'ridehail-{name}-'))
    done = subprocess.run([sys.executable, __file__, name, '--in', folder, *options], capture_output=True, text=True)
    print(f'{"ok  " if done.returncode == 0 else "FAIL"} {name}: {done.stdout.strip()}', flush=True)
    if done.returncode == 0:
        shutil.rmtree(folder)
    else:
        print(f'{done.stderr[-1000:]}The logs are in {folder}.', flush=True)
    return done.returncode == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        'names', nargs='*', metavar='CASE', help=f'Of {", ".join(CASES)} and fleet. The default is all.')
    parser.add_argument('--repeat', type=int, default=1)
    parser.add_argument('--jobs', type=int, default=3, help='How many cases run at once.')
    parser.add_argument('--minutes', type=float, default=20, help='How long the whole fleet runs.')
    parser.add_argument('--in', dest='folder', type=Path, help='Run one case in this process, with its logs here.')
    arguments = parser.parse_args()
    cases = {'fleet': lambda folder: whole_fleet(folder, arguments.minutes), **CASES}
    if unknown := set(arguments.names) - set(cases):
        parser.error(f'There is no case {unknown.pop()}.')
    if arguments.folder:
        return cases[arguments.names[0]](arguments.folder)
    with concurrent.futures.ThreadPoolExecutor(arguments.jobs) as pool:
        names = (arguments.names or list(cases)) * arguments.repeat
        results = list(pool.map(lambda name: run_apart(name, '--minutes', str(arguments.minutes)), names))
    print(f'{sum(results)} passed, {results.count(False)} failed')
    return 0 if all(results) else 1


if __name__ == '__main__':
    sys.exit(main())

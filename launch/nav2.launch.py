"""Runs a fleet of simulated cars, each driven by a Nav2 of its own, with people who hail them. It stays on loopback."""

import os
import re
import shutil
import subprocess
import tempfile
import textwrap
from pathlib import Path

from ament_index_python.packages import PackageNotFoundError, get_package_prefix, get_package_share_directory
from launch.action import Action
from launch.actions import DeclareLaunchArgument, OpaqueFunction, RegisterEventHandler, SetEnvironmentVariable, Shutdown
from launch.event_handlers import OnShutdown
from launch.launch_context import LaunchContext
from launch.launch_description import LaunchDescription
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node

PACKAGE = 'ride_hailing_bringup'
SERVERS = {
    'controller_server': 'nav2_controller', 'planner_server': 'nav2_planner', 'bt_navigator': 'nav2_bt_navigator'}
PLUGINS = ['nav2_smac_planner', 'nav2_regulated_pure_pursuit_controller', 'nav2_map_server', 'nav2_lifecycle_manager']
OWN_TRANSFORMS = [('/tf', 'tf'), ('/tf_static', 'tf_static')]
MOST_SHUTTLES = 16

# With no multicast on loopback, Cyclone DDS would have room for only ten processes.
MANY_PROCESSES = '<Discovery><MaxAutoParticipantIndex>110</MaxAutoParticipantIndex></Discovery>'

# Nav2's numbers for a keep-out mask, and for a speed mask in percent.
FILTER_TYPES = {'keepout': 0, 'speed': 1}

# What changed after Iron. The simulated cars take a plain Twist.
LATER_SPELLINGS = {
    r'(plugin: nav2_\w+)/': r'\1::',
    r' +plugin_lib_names:\n( +- .*\n)+': '',
    r'( +)progress_checker_plugin: (\w+)': r'\1progress_checker_plugins: [\2]\n\1enable_stamped_cmd_vel: false',
}


def require_nav2() -> None:
    for package in [*SERVERS.values(), *PLUGINS]:
        try:
            get_package_prefix(package)
        except PackageNotFoundError:
            distribution = os.environ.get('ROS_DISTRO', 'humble')
            raise RuntimeError(f'{package} is not installed. Install ros-{distribution}-navigation2.') from None


def nav2_parameters(source: Path, name: str, folder: Path) -> Path:
    """Writes one shuttle's parameters, under its namespace and as the sourced distribution spells them."""
    text = source.read_text(encoding='utf-8-sig').replace('<robot_namespace>', f'/{name}')
    text = text.replace('<config>', str(source.parent))
    if os.environ.get('ROS_DISTRO', 'humble') not in ('humble', 'iron'):
        for humble, later in LATER_SPELLINGS.items():
            text = re.sub(humble, later, text)
    path = folder / f'{name}.yaml'
    path.write_text(f'{name}:\n{textwrap.indent(text, "  ")}')
    return path


def lifecycle(names: list[str], namespace: str = '') -> Node:
    return Node(package='nav2_lifecycle_manager', executable='lifecycle_manager', namespace=namespace, output='screen',
                parameters=[{'autostart': True, 'node_names': names, 'bond_timeout': 0.0}])


def map_servers(folder: Path) -> list[Action]:
    """The grid and the masks, served once for the whole fleet."""
    servers: dict[str, tuple[str, dict[str, object]]] = {
        'map_server': ('map_server', {'yaml_filename': str(folder / 'map.yaml')})}
    for mask, kind in FILTER_TYPES.items():
        topic = f'/{mask}_mask'
        servers[f'{mask}_server'] = ('map_server', {'yaml_filename': str(folder / f'{mask}.yaml'), 'topic_name': topic})
        servers[f'{mask}_info_server'] = (
            'costmap_filter_info_server',
            {'type': kind, 'mask_topic': topic, 'filter_info_topic': f'/{mask}_filter_info'})
    return [
        *[Node(package='nav2_map_server', executable=executable, name=name, parameters=[values])
          for name, (executable, values) in servers.items()],
        lifecycle(list(servers)),
    ]


def ridehail(name: str, words: list[str], namespace: str = '') -> Node:
    return Node(package=PACKAGE, executable='ridehail', exec_name=name, arguments=words, namespace=namespace,
                remappings=OWN_TRANSFORMS, output='screen', on_exit=Shutdown())


def start(context: LaunchContext) -> list[Action]:
    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    require_nav2()
    if not argument('shuttles').isdecimal() or not 1 <= int(argument('shuttles')) <= MOST_SHUTTLES:
        raise RuntimeError(f'shuttles must be from 1 to {MOST_SHUTTLES}.')
    names = [f'shuttle{i + 1}' for i in range(int(argument('shuttles')))]
    settings = ['--params-file', argument('params_file')]
    folder = Path(tempfile.mkdtemp(prefix='ridehail-nav2-'))
    program = Path(get_package_prefix(PACKAGE), 'lib', PACKAGE, 'ridehail')
    try:
        subprocess.run([str(program), 'map', 'nav2', argument('map'), '-o', str(folder), *settings], check=True)
        files = {name: nav2_parameters(Path(argument('nav2_params_file')).resolve(), name, folder) for name in names}
    except BaseException:
        shutil.rmtree(folder)
        raise

    # A simulated fleet starts afresh each time, and leaves nothing among a real one's stores.
    fleet = ['--map', argument('map'), *settings, '-p', 'storage.enabled:=false']
    actions = [
        RegisterEventHandler(OnShutdown(on_shutdown=lambda *_: shutil.rmtree(folder, ignore_errors=True))),
        *map_servers(folder),
        ridehail('cars', ['cars', argument('scenario'), '--seed', argument('seed'), '--map', argument('map'), *settings,
                          '-p', f'scenario.shuttles:={len(names)}']),
        ridehail('coordinator', ['coordinator', *fleet]),
    ]
    for name, file in files.items():
        actions += [Node(package=package, executable=server, namespace=name, parameters=[str(file)],
                         remappings=OWN_TRANSFORMS) for server, package in SERVERS.items()]
        actions += [lifecycle(list(SERVERS), name), ridehail(name, ['shuttle', *fleet], name)]
    return actions


def generate_launch_description() -> LaunchDescription:
    config = Path(get_package_share_directory(PACKAGE), 'config')
    arguments = {
        'map': (config / 'maps' / 'small-campus.geojson', 'The campus, as a Nav2 route graph.'),
        'scenario': (config / 'scenarios' / 'nav2.yaml', 'Who walks and hails where.'),
        'shuttles': (2, 'How many cars: /shuttle1, /shuttle2 and so on.'),
        'seed': (1, 'Fixes the routes and the people.'),
        'params_file': (config / 'fleet.yaml', "The fleet's parameters."),
        'nav2_params_file': (config / 'nav2' / 'shuttle.yaml', "Each Nav2's parameters."),
    }
    return LaunchDescription([
        *[DeclareLaunchArgument(name, default_value=str(value), description=text)
          for name, (value, text) in arguments.items()],
        SetEnvironmentVariable('ROS_LOCALHOST_ONLY', '1'),
        SetEnvironmentVariable('ROS_AUTOMATIC_DISCOVERY_RANGE', 'LOCALHOST'),
        SetEnvironmentVariable('CYCLONEDDS_URI', ','.join(filter(None, [os.getenv('CYCLONEDDS_URI'), MANY_PROCESSES]))),
        OpaqueFunction(function=start),
    ])

"""Runs a scenario in Gazebo: the world, its people, a coordinator, and each shuttle with a waypoint driver."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from ament_index_python.packages import get_package_prefix, get_package_share_directory
from launch.action import Action
from launch.actions import (
    DeclareLaunchArgument, ExecuteProcess, IncludeLaunchDescription, OpaqueFunction, RegisterEventHandler, Shutdown)
from launch.event_handlers import OnShutdown
from launch.launch_context import LaunchContext
from launch.launch_description import LaunchDescription
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node

PACKAGE = 'ride_hailing_bringup'
BOOLEANS = ['true', 'false', 'True', 'False']


def classic(world: Path, gui: bool) -> list[Action]:
    plugins = os.environ.get('GAZEBO_PLUGIN_PATH', '').split(os.pathsep)
    if not any(Path(folder, 'libride_hailing_bridge.so').exists() for folder in plugins):
        raise RuntimeError('The bridge is not built. Install the headers of Gazebo 11 and Cyclone DDS, and rebuild.')
    return [ExecuteProcess(
        cmd=['gazebo' if gui else 'gzserver', '--verbose', str(world)],
        additional_env={'GAZEBO_MODEL_DATABASE_URI': ''},
        on_exit=Shutdown(),
        output='screen')]


def modern(world: Path, gui: bool) -> list[Action]:
    gz_sim = Path(get_package_share_directory('ros_gz_sim'), 'launch', 'gz_sim.launch.py')
    arguments = {'gz_args': f'-r {world}' if gui else f'-r -s {world}', 'on_exit_shutdown': 'true'}
    return [
        IncludeLaunchDescription(PythonLaunchDescriptionSource(str(gz_sim)), launch_arguments=arguments.items()),
        Node(package='ros_gz_bridge', executable='parameter_bridge', output='screen',
             parameters=[{'config_file': str(world.with_name('bridge.yaml'))}]),
    ]


def ridehail(name: str, words: list[str], namespace: str = '') -> Node:
    return Node(package=PACKAGE, executable='ridehail', exec_name=name, arguments=words, namespace=namespace,
                remappings=[('/tf', 'tf'), ('/tf_static', 'tf_static')], output='screen')


def is_stamped(choice: str, driver: bool) -> bool:
    """Our driver sends Twist. Nav2 sends TwistStamped from Kilted on, unless it is told otherwise."""
    if choice == 'true' and driver:
        raise RuntimeError('The waypoint driver sends Twist. Use stamped:=true with driver:=false and your own Nav2.')
    if choice == 'auto':
        return not driver and os.environ.get('ROS_DISTRO') not in ('humble', 'iron', 'jazzy')
    return choice == 'true'


def start(context: LaunchContext) -> list[Action]:
    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    release = argument('gazebo')
    scenario = [argument('scenario'), '--seed', argument('seed')]
    scenario += ['--map', argument('map')] if argument('map') else []
    driver = argument('driver').lower() == 'true'
    flags = ['--gazebo', release, *(['--stamped'] if is_stamped(argument('stamped').lower(), driver) else [])]
    folder = Path(tempfile.mkdtemp(prefix='ridehail-gazebo-'))
    world = folder / 'world.sdf'
    program = Path(get_package_prefix(PACKAGE), 'lib', PACKAGE, 'ridehail')
    try:
        subprocess.run([str(program), 'gazebo', 'world', *scenario, *flags, '-o', str(folder)], check=True)
        simulator = (classic if release == 'classic' else modern)(world, argument('gui').lower() == 'true')
    except BaseException:
        shutil.rmtree(folder)
        raise

    fleet = ['--map', str(folder / 'map.geojson'), '--params-file', str(folder / 'fleet.yaml')]
    actions = [
        RegisterEventHandler(OnShutdown(on_shutdown=lambda *_: shutil.rmtree(folder, ignore_errors=True))),
        *simulator,
        ridehail('crowd', ['gazebo', 'crowd', *scenario, *([] if release == 'classic' else ['--tracks'])]),
        ridehail('coordinator', ['coordinator', *fleet]),
    ]
    models = [model.attrib['name'] for model in ElementTree.parse(world).iter('model')]
    for name in [model for model in models if model.startswith('shuttle')]:
        actions.append(ridehail(name, ['shuttle', *fleet], name))
        if driver:
            actions.append(ridehail(f'{name}_driver', ['gazebo', 'drive', *fleet], name))
    return actions


def generate_launch_description() -> LaunchDescription:
    scenario = Path(get_package_share_directory(PACKAGE), 'config', 'scenarios', 'gazebo.yaml')
    return LaunchDescription([
        DeclareLaunchArgument(
            'gazebo', default_value='fortress' if os.environ.get('ROS_DISTRO') in ('humble', 'iron') else 'harmonic',
            choices=['classic', 'fortress', 'harmonic'], description='Which Gazebo is installed.'),
        DeclareLaunchArgument(
            'scenario', default_value=str(scenario), description="Who walks where, and the fleet's settings."),
        DeclareLaunchArgument('map', default_value='', description="A campus in place of the scenario's own."),
        DeclareLaunchArgument('seed', default_value='1', description='Fixes the routes and the people.'),
        DeclareLaunchArgument('gui', default_value='true', choices=BOOLEANS, description="Open Gazebo's window."),
        DeclareLaunchArgument(
            'driver', default_value='true', choices=BOOLEANS,
            description='Run a waypoint driver for each shuttle. With false, run your own Nav2 in its namespace.'),
        DeclareLaunchArgument(
            'stamped', default_value='auto', choices=['auto', *BOOLEANS],
            description="Whether your Nav2 sends cmd_vel as TwistStamped. auto is its distribution's default."),
        OpaqueFunction(function=start),
    ])

"""Runs one ridehail node. The shuttle and coordinator launch files include this for the arguments they share."""

from pathlib import Path

from ament_index_python.packages import get_packages_with_prefixes
from launch.action import Action
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch.launch_context import LaunchContext
from launch.launch_description import LaunchDescription
from launch.substitutions import LaunchConfiguration, PathJoinSubstitution
from launch_ros.actions import Node
from launch_ros.substitutions import FindPackageShare

BOOLEANS = ['true', 'false', 'True', 'False']


def package_for(transport: str) -> str:
    if transport != 'ros2_dotnet':
        return 'ride_hailing_bringup'
    package = 'ride_hailing_ros2_dotnet'
    prefix = get_packages_with_prefixes().get(package)
    if prefix is None or not Path(prefix, 'lib', package, 'ridehail').exists():
        raise RuntimeError(
            'transport:=ros2_dotnet needs ros2_dotnet, which was not sourced when this workspace was built. '
            'Source it and run `colcon build --cmake-force-configure`, or use transport:=rcl, which behaves the same.')
    return package


def start(context: LaunchContext) -> list[Action]:
    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    transport = argument('transport')
    overrides: dict[str, object] = {'use_sim_time': argument('use_sim_time').lower() == 'true'}
    if transport != 'auto':
        overrides['ros.transport'] = 'rcl' if transport == 'ros2_dotnet' else transport

    # launch_ros would skip a parameter file that is missing; given it directly, the node refuses to start.
    return [Node(
        package=package_for(transport),
        executable='ridehail',
        exec_name=argument('node'),
        namespace=argument('namespace'),
        arguments=[argument('node'), '--map', argument('map')],
        ros_arguments=['--params-file', argument('params_file'), '--log-level', argument('log_level')],
        parameters=[overrides],
        # As in Nav2, each namespace has its own transforms.
        remappings=[('/tf', 'tf'), ('/tf_static', 'tf_static')],
        respawn=argument('respawn').lower() == 'true',
        respawn_delay=2.0,
        output='screen',
    )]


def generate_launch_description() -> LaunchDescription:
    config = [FindPackageShare('ride_hailing_bringup'), 'config']
    return LaunchDescription([
        DeclareLaunchArgument(
            'namespace', default_value='', description="The node's namespace, which is a shuttle's name in the fleet."),
        DeclareLaunchArgument(
            'map', default_value=PathJoinSubstitution([*config, 'maps', 'paper-campus.geojson']),
            description='The campus, as a Nav2 route graph. Every node needs the same.'),
        DeclareLaunchArgument(
            'params_file', default_value=PathJoinSubstitution([*config, 'fleet.yaml']),
            description='A ROS parameter file.'),
        DeclareLaunchArgument(
            'use_sim_time', default_value='false', choices=BOOLEANS, description='Take the time from /clock.'),
        DeclareLaunchArgument(
            'respawn', default_value='false', choices=BOOLEANS, description='Start the node again 2 s after it dies.'),
        DeclareLaunchArgument(
            'transport', default_value='auto', choices=['auto', 'rcl', 'embedded', 'ros2_dotnet'],
            description='What carries the messages. auto leaves it to ros.transport.'),
        DeclareLaunchArgument('log_level', default_value='info', description='debug, info, warn, error or fatal.'),
        OpaqueFunction(function=start),
    ])

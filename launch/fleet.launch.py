"""Runs a fleet of real nodes in a simulated campus, in one process, on loopback."""

from ament_index_python.packages import get_packages_with_prefixes
from launch.action import Action
from launch.actions import DeclareLaunchArgument, ExecuteProcess, OpaqueFunction, Shutdown
from launch.conditions import IfCondition
from launch.launch_context import LaunchContext
from launch.launch_description import LaunchDescription
from launch.substitutions import EnvironmentVariable, LaunchConfiguration, PathJoinSubstitution
from launch_ros.actions import Node
from launch_ros.substitutions import ExecutableInPackage, FindPackageShare

# Each is the option of `ridehail demo` with that name. Left empty, the demo's own default holds.
OPTIONS = {
    'map': 'The campus, as a Nav2 route graph.',
    'params_file': 'A ROS parameter file.',
    'shuttles': 'How many shuttles: /shuttle1, /shuttle2 and so on.',
    'speed': 'Simulated seconds for each real one.',
    'duration': 'Simulated seconds after which to stop.',
    'seed': 'The same seed gives the same walkers.',
}


def rviz() -> Node:
    """Refuses before anything has started, because launch leaves a process running if a later action fails."""
    if 'rviz2' not in get_packages_with_prefixes():
        raise RuntimeError('rviz:=true needs the package rviz2. Install it, or leave the argument out.')
    return Node(
        package='rviz2',
        executable='rviz2',
        arguments=['-d', PathJoinSubstitution([FindPackageShare('ride_hailing_bringup'), 'config', 'fleet.rviz'])],
        parameters=[{'use_sim_time': True}],
        additional_env={'ROS_LOCALHOST_ONLY': '1', 'ROS_AUTOMATIC_DISCOVERY_RANGE': 'LOCALHOST'},
    )


def start(context: LaunchContext) -> list[Action]:
    viewers = [rviz()] if IfCondition(LaunchConfiguration('rviz')).evaluate(context) else []
    given = {name: LaunchConfiguration(name).perform(context) for name in OPTIONS}
    options = [word for name, value in given.items() if value for word in ('--' + name.replace('_', '-'), value)]
    return [*viewers, ExecuteProcess(
        cmd=[
            ExecutableInPackage('ridehail', 'ride_hailing_bringup'), 'demo', *options,
            '--domain', EnvironmentVariable('ROS_DOMAIN_ID', default_value='0'),
        ],
        name='fleet',
        output='screen',
        on_exit=Shutdown(),
    )]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        *[DeclareLaunchArgument(name, default_value='', description=text) for name, text in OPTIONS.items()],
        DeclareLaunchArgument('rviz', default_value='false', description='Show the fleet in RViz.'),
        OpaqueFunction(function=start),
    ])

"""Plays one shuttle's bag to a live shuttle and coordinator, on the bag's clock, and ends with the bag."""

import json
import posixpath
import subprocess

from launch.action import Action
from launch.actions import (
    DeclareLaunchArgument, ExecuteProcess, GroupAction, IncludeLaunchDescription, OpaqueFunction, Shutdown)
from launch.launch_context import LaunchContext
from launch.launch_description import LaunchDescription
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration, PathJoinSubstitution
from launch_ros.actions import SetParameter, SetRemap
from launch_ros.substitutions import ExecutableInPackage, FindPackageShare


def include(**arguments: str) -> IncludeLaunchDescription:
    path = PathJoinSubstitution([FindPackageShare('ride_hailing_bringup'), 'launch', 'node.launch.py'])
    return IncludeLaunchDescription(
        PythonLaunchDescriptionSource(path), launch_arguments={'use_sim_time': 'true', **arguments}.items())


def play(context: LaunchContext) -> list[Action]:
    """Plays only what the shuttle sensed. The bag's own evidence would be counted again, and its goals obeyed."""
    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    def whole(topic: str) -> str:
        return posixpath.join('/', argument('namespace'), topic)

    # A bag needs only some of these to place the shuttle. If it cannot be read, the player says why.
    ridehail = ExecutableInPackage('ridehail', 'ride_hailing_bringup').perform(context)
    info = subprocess.run([ridehail, 'bag', 'info', argument('bag'), '--json'], capture_output=True)
    held = {topic['name'] for topic in json.loads(info.stdout)['topics'] if topic['count']} if info.stdout else set()
    placing = held & {whole(topic) for topic in (argument('pose_topic'), 'tf', 'tf_static')}
    return [ExecuteProcess(
        cmd=[
            ridehail, 'bag', 'play', argument('bag'), '--clock', '--rate', argument('rate'),
            '--delay', argument('delay'), '--topics', whole(argument('tracks_topic')), *sorted(placing),
        ],
        name='bag_player',
        output='screen',
        on_exit=Shutdown(),
    )]


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        DeclareLaunchArgument('bag', description='A rosbag2 folder, or an .mcap or .db3 file.'),
        DeclareLaunchArgument('namespace', default_value='', description='Where the bag has tf and tf_static.'),
        DeclareLaunchArgument('tracks_topic', default_value='tracks', description="The bag's track topic."),
        DeclareLaunchArgument('pose_topic', default_value='odom', description="The bag's pose topic, if it has one."),
        DeclareLaunchArgument('rate', default_value='1', description='How many times faster than it was recorded.'),
        DeclareLaunchArgument('delay', default_value='5', description='Seconds for the nodes to start.'),
        GroupAction([
            # A replay must never command a Nav2 that happens to be in the domain.
            SetParameter('navigation.mode', 'advisory'),
            SetRemap('tracks', LaunchConfiguration('tracks_topic')),
            SetRemap('odom', LaunchConfiguration('pose_topic')),
            include(node='shuttle'),
        ]),
        GroupAction([include(node='coordinator', namespace='')]),
        OpaqueFunction(function=play),
    ])

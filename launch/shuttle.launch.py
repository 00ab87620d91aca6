"""Runs one shuttle's node, beside its Nav2 and its pedestrian tracker."""

from launch.actions import IncludeLaunchDescription
from launch.launch_description import LaunchDescription
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import PathJoinSubstitution
from launch_ros.substitutions import FindPackageShare


def generate_launch_description() -> LaunchDescription:
    node = PathJoinSubstitution([FindPackageShare('ride_hailing_bringup'), 'launch', 'node.launch.py'])
    return LaunchDescription([
        IncludeLaunchDescription(PythonLaunchDescriptionSource(node), launch_arguments={'node': 'shuttle'}.items()),
    ])

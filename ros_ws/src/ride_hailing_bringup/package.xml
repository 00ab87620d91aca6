<?xml version="1.0"?>
<package format="3">
  <name>ride_hailing_bringup</name>
  <version>0.2.0</version>
  <description>The ridehail program, with its launch files and configuration. Building it needs the .NET 10 SDK.</description>
  <!-- ROS requires a maintainer with an address. There is none yet, and no mail reaches this one. -->
  <maintainer email="nobody@example.invalid">No maintainer yet</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <exec_depend>cyclonedds</exec_depend>
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>nav2_msgs</exec_depend>
  <exec_depend>nav_msgs</exec_depend>
  <exec_depend>python3-yaml</exec_depend>
  <exec_depend>rcl</exec_depend>
  <exec_depend>ride_hailing_msgs</exec_depend>
  <exec_depend>rosgraph_msgs</exec_depend>
  <exec_depend>sensor_msgs</exec_depend>
  <exec_depend>std_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>tf2_msgs</exec_depend>
  <exec_depend>vision_msgs</exec_depend>
  <exec_depend>visualization_msgs</exec_depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>

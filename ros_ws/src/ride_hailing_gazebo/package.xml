<?xml version="1.0"?>
<package format="3">
  <name>ride_hailing_gazebo</name>
  <version>0.2.0</version>
  <description>ROS 2 topics for a campus in Gazebo Classic 11. Without Gazebo and Cyclone DDS it builds nothing.</description>
  <!-- ROS requires a maintainer with an address. There is none yet, and no mail reaches this one. -->
  <maintainer email="nobody@example.invalid">No maintainer yet</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>cmake</buildtool_depend>

  <export>
    <build_type>cmake</build_type>
  </export>
</package>

<?xml version="1.0"?>
<package format="3">
  <name>ride_hailing_ros2_dotnet</name>
  <version>0.1.0</version>
  <description>Runs the shuttle and the coordinator on a ros2_dotnet node. It is empty where rcldotnet is not found.</description>
  <maintainer email="maintainers@example.org">RideHailingRos contributors</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <!-- rcldotnet has no rosdep key, so colcon.pkg names it instead. -->
  <depend>ride_hailing_bringup</depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>

<?xml version="1.0"?>
<package format="3">
  <name>ride_hailing_hail_button</name>
  <version>0.1.0</version>
  <description>An example node on ros2_dotnet alone, which hails a shuttle. It is empty without rcldotnet.</description>
  <maintainer email="maintainers@example.org">RideHailingRos contributors</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <!-- rcldotnet has no rosdep key, so colcon.pkg names it instead. -->
  <depend>ride_hailing_msgs</depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>

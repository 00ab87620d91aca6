<?xml version="1.0"?>
<package format="3">
  <name>ride_hailing_hail_button</name>
  <version>0.2.0</version>
  <description>An example node on ros2_dotnet alone, which hails a shuttle. It is empty without rcldotnet.</description>
  <!-- ROS requires a maintainer with an address. There is none yet, and no mail reaches this one. -->
  <maintainer email="nobody@example.invalid">No maintainer yet</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <!-- rcldotnet has no rosdep key, so colcon.pkg names it instead. -->
  <depend>ride_hailing_msgs</depend>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>

<?xml version="1.0" encoding="UTF-8"?>
<!-- A shuttle moves only its own vehicle. Where you rename or remap a topic, rename it here. -->
<profile>
  <topics publish="ALLOW">
    <topic>/fleet/status</topic>
  </topics>
  <topics subscribe="ALLOW">
    <topic>goal</topic>
    <topic>hail</topic>
    <topic>boarding</topic>
    <topic>tracks</topic>
    <topic>odom</topic>
    <!-- The second pair is for a shuttle whose transforms are remapped into its namespace. -->
    <topic>/tf</topic>
    <topic>/tf_static</topic>
    <topic>tf</topic>
    <topic>tf_static</topic>
  </topics>
  <services reply="ALLOW">
    <service>request_ride</service>
    <service>request_ride_to</service>
    <service>cancel_ride</service>
    <service>set_in_service</service>
  </services>

  <!-- Keep only the one for your navigation.mode: nav2, goal-pose or advisory. -->
  <actions call="ALLOW">
    <action>navigate_to_pose</action>
    <action>navigate_through_poses</action>
  </actions>
  <topics publish="ALLOW">
    <topic>goal_pose</topic>
  </topics>
  <topics publish="ALLOW">
    <topic>advice</topic>
    <topic>advised_path</topic>
  </topics>
</profile>

<?xml version="1.0" encoding="UTF-8"?>
<!-- A shuttle moves only its own vehicle. Where you rename or remap a topic, rename it here. -->
<profile>
  <topics publish="ALLOW">
    <topic>/fleet/status</topic>
    <topic>/fleet/plans</topic>
    <topic>/fleet/conditions</topic>
    <topic>charging</topic>
  </topics>
  <topics subscribe="ALLOW">
    <topic>/fleet/roll_call</topic>
    <topic>goal</topic>
    <topic>hail</topic>
    <topic>boarding</topic>
    <topic>tracks</topic>
    <topic>odom</topic>
    <topic>battery_state</topic>
    <topic>plugged_in</topic>
    <!-- The second pair is for a shuttle whose transforms are remapped into its namespace. -->
    <topic>/tf</topic>
    <topic>/tf_static</topic>
    <topic>tf</topic>
    <topic>tf_static</topic>
  </topics>
  <services reply="ALLOW">
    <service>request_ride</service>
    <service>request_ride_to</service>
    <service>request_seats</service>
    <service>change_destination</service>
    <service>meet_caller</service>
    <service>cancel_ride</service>
    <service>set_in_service</service>
    <service>take_break</service>
    <service>report_blocked</service>
  </services>

  <!-- Keep only those of your navigation.mode: the first two for nav2, then goal-pose, then advisory. -->
  <actions call="ALLOW">
    <action>navigate_to_pose</action>
    <action>navigate_through_poses</action>
    <action>follow_path</action>
    <action>compute_path_to_pose</action>
  </actions>
  <services request="ALLOW">
    <service>is_path_valid</service>
    <service>global_costmap/clear_entirely_global_costmap</service>
    <service>global_costmap/global_costmap/get_parameters</service>
  </services>
  <topics publish="ALLOW">
    <topic>goal_pose</topic>
  </topics>
  <topics publish="ALLOW">
    <topic>advice</topic>
    <topic>advised_path</topic>
  </topics>
</profile>

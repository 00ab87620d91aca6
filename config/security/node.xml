<?xml version="1.0" encoding="UTF-8"?>
<!-- What shuttles and coordinators both need. -->
<profile>
  <topics publish="ALLOW">
    <topic>/fleet/evidence</topic>
    <topic>/fleet/clocks</topic>
    <topic>/fleet/calls</topic>
    <topic>/fleet/directives</topic>
    <topic>/fleet/ride_log</topic>
    <topic>~/beliefs</topic>
    <topic>/diagnostics</topic>
    <topic>/rosout</topic>
    <topic>/parameter_events</topic>
  </topics>
  <topics subscribe="ALLOW">
    <topic>/fleet/evidence</topic>
    <topic>/fleet/clocks</topic>
    <topic>/fleet/calls</topic>
    <topic>/fleet/directives</topic>
    <topic>/fleet/ride_log</topic>
    <topic>/fleet/conditions</topic>
    <topic>/fleet/status</topic>
    <topic>/fleet/heartbeat</topic>
    <topic>/clock</topic>
  </topics>
  <services reply="ALLOW">
    <service>~/list_parameters</service>
    <service>~/describe_parameters</service>
    <service>~/get_parameters</service>
    <service>~/get_parameter_types</service>
    <service>~/set_parameters</service>
    <service>~/set_parameters_atomically</service>
  </services>
</profile>

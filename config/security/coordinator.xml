<?xml version="1.0" encoding="UTF-8"?>
<!-- Only a coordinator may lead the fleet and send goals. -->
<profile>
  <topics publish="ALLOW">
    <topic>/*/goal</topic>
    <topic>/fleet/heartbeat</topic>
    <topic>/fleet/roll_call</topic>
    <topic>/fleet/markers</topic>
  </topics>
  <topics subscribe="ALLOW">
    <topic>/fleet/plans</topic>
  </topics>
  <services reply="ALLOW">
    <service>~/call_ride</service>
    <service>~/follow_call</service>
    <service>~/cancel_call</service>
    <service>~/set_link_closed</service>
    <service>~/close_street</service>
    <service>~/stop_fleet</service>
    <service>~/resume_fleet</service>
    <service>~/send_shuttle</service>
    <service>~/book_ride</service>
  </services>

  <!-- For the operator's page: the shuttles' health, and taking one out of service. -->
  <topics subscribe="ALLOW">
    <topic>/diagnostics</topic>
  </topics>
  <services request="ALLOW">
    <service>/*/set_in_service</service>
  </services>
</profile>

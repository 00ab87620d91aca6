<?xml version="1.0" encoding="UTF-8"?>
<!-- Only a coordinator may lead the fleet and send goals. -->
<profile>
  <topics publish="ALLOW">
    <topic>/*/goal</topic>
    <topic>/fleet/heartbeat</topic>
    <topic>/fleet/markers</topic>
  </topics>
  <services reply="ALLOW">
    <service>~/set_link_closed</service>
  </services>
</profile>

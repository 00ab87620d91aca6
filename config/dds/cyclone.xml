<?xml version="1.0" encoding="UTF-8"?>
<!--
  For a shuttle's node on rcl, with rmw_cyclonedds_cpp:
      export CYCLONEDDS_URI=file:///etc/fleet/cyclone.xml
  Put your interface's name in place of wlan0. Run the vehicle's other processes with ROS_LOCALHOST_ONLY=1: the node
  reaches them over loopback, whatever becomes of the radio.
-->
<CycloneDDS xmlns="https://cdds.io/config">
  <Domain id="any">
    <General>
      <Interfaces>
        <!-- Cyclone gives up multicast altogether unless it is told that loopback can do it. -->
        <NetworkInterface address="127.0.0.1" multicast="true"/>
        <NetworkInterface name="wlan0" presence_required="false"/>
      </Interfaces>
      <AllowMulticast>spdp</AllowMulticast>
    </General>
    <Discovery>
      <ParticipantIndex>auto</ParticipantIndex>
      <MaxAutoParticipantIndex>119</MaxAutoParticipantIndex>
      <SPDPInterval>2 s</SPDPInterval>
      <Peers>
        <Peer address="127.0.0.1"/>
      </Peers>
    </Discovery>
    <Internal>
      <!-- With several, a process whose address has gone can hang as it ends. -->
      <MultipleReceiveThreads>false</MultipleReceiveThreads>
    </Internal>
  </Domain>
</CycloneDDS>

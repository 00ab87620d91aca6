<?xml version="1.0" encoding="UTF-8"?>
<!-- The least that each node of a fleet needs, as an SROS2 policy. docs/security.md says how to use it.
     Copy an enclave for each further shuttle, and add those of your tracker, Nav2 and tools. -->
<policy version="0.2.0" xmlns:xi="http://www.w3.org/2001/XInclude">
  <enclaves>
    <enclave path="/coordinator">
      <profiles>
        <profile ns="/" node="coordinator">
          <xi:include href="node.xml" xpointer="xpointer(/profile/*)"/>
          <xi:include href="coordinator.xml" xpointer="xpointer(/profile/*)"/>
        </profile>
      </profiles>
    </enclave>
    <enclave path="/standby">
      <profiles>
        <profile ns="/" node="standby">
          <xi:include href="node.xml" xpointer="xpointer(/profile/*)"/>
          <xi:include href="coordinator.xml" xpointer="xpointer(/profile/*)"/>
        </profile>
      </profiles>
    </enclave>
    <enclave path="/east">
      <profiles>
        <profile ns="/east" node="shuttle">
          <xi:include href="node.xml" xpointer="xpointer(/profile/*)"/>
          <xi:include href="shuttle.xml" xpointer="xpointer(/profile/*)"/>
        </profile>
      </profiles>
    </enclave>
    <enclave path="/west">
      <profiles>
        <profile ns="/west" node="shuttle">
          <xi:include href="node.xml" xpointer="xpointer(/profile/*)"/>
          <xi:include href="shuttle.xml" xpointer="xpointer(/profile/*)"/>
        </profile>
      </profiles>
    </enclave>
  </enclaves>
</policy>

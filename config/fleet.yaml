# Parameters for a whole fleet: give this one file to every node, and to replay and simulate.
# The values shown are the defaults. docs/interfaces.md lists every parameter.

# A shuttle plans for itself when it loses the coordinator, so every node gets the planner's settings.
/**:
  ros__parameters:
    planner:
      horizon_s: 300.0
    hail:
      range_m: 20.0
      patience_s: 30.0
    frames:
      map: map
    vehicle:
      turn_radius_m: 4.0
      lane_offset_m: 1.5  # negative where traffic keeps left

# Every shuttle. A further section, such as /east/shuttle, sets one shuttle apart.
/**/shuttle:
  ros__parameters:
    sensor:
      range_m: 20.0
    frames:
      base: base_link
    shuttle:
      boarding_s: 10.0
      alighting_s: 10.0
    navigation:
      mode: nav2  # or goal-pose, or advisory for a human driver
    # tracks:
    #   topics: [lidar/tracks, camera/tracks]
    #   range_m: [30.0, 15.0]
    # pose:
    #   topic: odometry/filtered

rosbag2_bagfile_information:
  version: 5
  storage_identifier: mcap
  duration:
    nanoseconds: 52810011863
  starting_time:
    nanoseconds_since_epoch: 1750011070290016413
  message_count: 1136
  topics_with_message_count:
    - topic_metadata:
        name: /fleet/evidence
        type: ride_hailing_msgs/msg/Evidence
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 70
    - topic_metadata:
        name: /fleet/heartbeat
        type: ride_hailing_msgs/msg/Heartbeat
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 54
    - topic_metadata:
        name: /fleet/status
        type: ride_hailing_msgs/msg/ShuttleStatus
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 220
    - topic_metadata:
        name: /hq/coordinator/beliefs
        type: ride_hailing_msgs/msg/Beliefs
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 6
    - topic_metadata:
        name: /riding/goal
        type: ride_hailing_msgs/msg/GoalOrder
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 3
    - topic_metadata:
        name: /riding/hail
        type: ride_hailing_msgs/msg/Hail
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 1
    - topic_metadata:
        name: /riding/odom
        type: nav_msgs/msg/Odometry
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 323
    - topic_metadata:
        name: /riding/tf
        type: tf2_msgs/msg/TFMessage
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 323
    - topic_metadata:
        name: /riding/tracks
        type: autoware_perception_msgs/msg/TrackedObjects
        serialization_format: cdr
        offered_qos_profiles: >-
          - history: 1
            depth: 10
            reliability: 1
            durability: 2
            deadline: {sec: 0, nsec: 0}
            lifespan: {sec: 0, nsec: 0}
            liveliness: 1
            liveliness_lease_duration: {sec: 0, nsec: 0}
            avoid_ros_namespace_conventions: false
      message_count: 136
  compression_format: ''
  compression_mode: ''
  relative_file_paths:
    - fleet_0.mcap
  files:
    - path: fleet_0.mcap
      starting_time:
        nanoseconds_since_epoch: 1750011070290016413
      duration:
        nanoseconds: 52810011863
      message_count: 1136

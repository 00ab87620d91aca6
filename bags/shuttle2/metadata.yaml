rosbag2_bagfile_information:
  version: 5
  storage_identifier: mcap
  duration:
    nanoseconds: 899000000000
  starting_time:
    nanoseconds_since_epoch: 1704099600000000000
  message_count: 3178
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
      message_count: 450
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
      message_count: 914
    - topic_metadata:
        name: /shuttle2/goal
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
      message_count: 11
    - topic_metadata:
        name: /shuttle2/hail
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
      message_count: 3
    - topic_metadata:
        name: /shuttle2/tf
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
      message_count: 900
    - topic_metadata:
        name: /shuttle2/tracks
        type: vision_msgs/msg/Detection3DArray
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
      message_count: 900
  compression_format: ''
  compression_mode: ''
  relative_file_paths:
    - shuttle2_0.mcap
  files:
    - path: shuttle2_0.mcap
      starting_time:
        nanoseconds_since_epoch: 1704099600000000000
      duration:
        nanoseconds: 899000000000
      message_count: 3178

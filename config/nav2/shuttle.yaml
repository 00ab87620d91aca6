# Nav2 Humble for a shuttle that goes only forward: 3.5 by 1.5 m, with base_link on its rear axle and a 4 m turning
# radius. What is not set here is Nav2's default. Replace <robot_namespace> with the shuttle's, such as /east, and
# <config> with this folder; nav2.launch.py does both.

bt_navigator:
  ros__parameters:
    odom_topic: odom
    default_nav_through_poses_bt_xml: <config>/through_poses.xml
    default_nav_to_pose_bt_xml: <config>/to_pose.xml
    default_server_timeout: 500
    wait_for_service_timeout: 10000
    plugin_lib_names:
      - nav2_clear_costmap_service_bt_node
      - nav2_compute_path_through_poses_action_bt_node
      - nav2_compute_path_to_pose_action_bt_node
      - nav2_follow_path_action_bt_node
      - nav2_pipeline_sequence_bt_node
      - nav2_rate_controller_bt_node
      - nav2_recovery_node_bt_node
      - nav2_remove_passed_goals_action_bt_node

controller_server:
  ros__parameters:
    controller_frequency: 10.0
    # Someone who steps out stops the shuttle, and it drives on without a new goal if they are gone by then.
    failure_tolerance: 3.0
    progress_checker_plugin: progress_checker
    goal_checker_plugins: [goal_checker]
    controller_plugins: [FollowPath]
    progress_checker:
      plugin: nav2_controller::SimpleProgressChecker
      required_movement_radius: 0.5
      movement_time_allowance: 15.0
    # A car cannot shuffle into place, so a near miss must count.
    goal_checker:
      plugin: nav2_controller::SimpleGoalChecker
      xy_goal_tolerance: 0.75
      yaw_goal_tolerance: 1.0
    FollowPath:
      plugin: nav2_regulated_pure_pursuit_controller::RegulatedPurePursuitController
      desired_linear_vel: 4.0
      use_velocity_scaled_lookahead_dist: true
      lookahead_time: 1.0
      min_lookahead_dist: 2.5
      max_lookahead_dist: 4.0
      use_rotate_to_heading: false
      allow_reversing: false
      regulated_linear_scaling_min_radius: 9.0
      regulated_linear_scaling_min_speed: 1.0
      use_cost_regulated_linear_velocity_scaling: false
      approach_velocity_scaling_dist: 9.0
      min_approach_linear_velocity: 0.5
      max_allowed_time_to_collision_up_to_carrot: 1.5
      transform_tolerance: 0.5

planner_server:
  ros__parameters:
    expected_planner_frequency: 0.5
    planner_plugins: [GridBased]
    GridBased:
      plugin: nav2_smac_planner/SmacPlannerHybrid
      motion_model_for_search: DUBIN
      # A tenth more than the car's own, which leaves the controller some steering.
      minimum_turning_radius: 4.4
      tolerance: 0.5
      max_planning_time: 2.0
      analytic_expansion_max_length: 25.0
      cost_penalty: 1.0

global_costmap:
  global_costmap:
    ros__parameters:
      global_frame: map
      resolution: 0.25
      update_frequency: 2.0
      publish_frequency: 0.2
      footprint: "[[2.9, 0.75], [2.9, -0.75], [-0.6, -0.75], [-0.6, 0.75]]"
      plugins: [static_layer, obstacle_layer, inflation_layer]
      filters: [keepout_filter, speed_filter]
      static_layer:
        plugin: nav2_costmap_2d::StaticLayer
        map_topic: /map
      obstacle_layer:
        plugin: nav2_costmap_2d::ObstacleLayer
        observation_sources: scan
        scan:
          topic: <robot_namespace>/scan
          data_type: LaserScan
          clearing: true
          inf_is_valid: true
          max_obstacle_height: 2.0
          obstacle_max_range: 22.0
          raytrace_max_range: 28.0
      # The planner checks the whole footprint only within this radius, so it must reach the front corners.
      inflation_layer:
        plugin: nav2_costmap_2d::InflationLayer
        inflation_radius: 3.25
        cost_scaling_factor: 1.5
      keepout_filter:
        plugin: nav2_costmap_2d::KeepoutFilter
        filter_info_topic: /keepout_filter_info
      speed_filter:
        plugin: nav2_costmap_2d::SpeedFilter
        filter_info_topic: /speed_filter_info
        speed_limit_topic: <robot_namespace>/speed_limit

local_costmap:
  local_costmap:
    ros__parameters:
      global_frame: odom
      rolling_window: true
      width: 24
      height: 24
      resolution: 0.25
      update_frequency: 5.0
      footprint: "[[2.9, 0.75], [2.9, -0.75], [-0.6, -0.75], [-0.6, 0.75]]"
      plugins: [static_layer, obstacle_layer]
      static_layer:
        plugin: nav2_costmap_2d::StaticLayer
        map_topic: /map
      obstacle_layer:
        plugin: nav2_costmap_2d::ObstacleLayer
        observation_sources: scan
        scan:
          topic: <robot_namespace>/scan
          data_type: LaserScan
          clearing: true
          inf_is_valid: true
          max_obstacle_height: 2.0
          obstacle_max_range: 12.0
          raytrace_max_range: 17.0

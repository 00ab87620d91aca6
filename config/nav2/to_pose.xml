<!-- For NavigateToPose and goal_pose with a rider on board. Like through_poses.xml, it never spins or backs up. -->
<root BTCPP_format="4" main_tree_to_execute="Shuttle">
  <BehaviorTree ID="Shuttle">
    <RecoveryNode number_of_retries="2">
      <PipelineSequence>
        <RateController hz="2.0">
          <ComputePathToPose goal="{goal}" path="{path}" planner_id="GridBased"/>
        </RateController>
        <FollowPath path="{path}" controller_id="FollowPath"/>
      </PipelineSequence>
      <Sequence>
        <ClearEntireCostmap service_name="local_costmap/clear_entirely_local_costmap"/>
        <ClearEntireCostmap service_name="global_costmap/clear_entirely_global_costmap"/>
        <Delay delay_msec="2000">
          <AlwaysSuccess/>
        </Delay>
      </Sequence>
    </RecoveryNode>
  </BehaviorTree>
</root>

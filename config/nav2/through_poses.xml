<!--
  For NavigateThroughPoses with a rider on board. It never spins or backs up: when the way is blocked it waits, clears
  the costmaps and tries again, and then gives up, so that the shuttle node can find another route.
-->
<root BTCPP_format="4" main_tree_to_execute="Shuttle">
  <BehaviorTree ID="Shuttle">
    <RecoveryNode number_of_retries="2">
      <PipelineSequence>
        <!-- On every tick and at a lane's width, since a car cannot come back for a pose. -->
        <RemovePassedGoals input_goals="{goals}" output_goals="{goals}" radius="3.0"/>
        <RateController hz="1.0">
          <ComputePathThroughPoses goals="{goals}" path="{path}" planner_id="GridBased"/>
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

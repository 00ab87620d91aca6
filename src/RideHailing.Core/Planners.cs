using RideHailing.Core.Planning;
using RideHailing.Core.Planning.Paper;
using RideHailing.Core.Planning.Throughput;

[assembly: Planner(PlannerNames.Sensing, typeof(SensingPlanner))]
[assembly: Planner(PlannerNames.ExpectedValue, typeof(ExpectedValuePlanner))]
[assembly: Planner(PlannerNames.ChanceConstrained, typeof(ChanceConstrainedPlanner))]
[assembly: Planner(PlannerNames.Throughput, typeof(ThroughputPlanner))]

namespace RideHailing.Core;

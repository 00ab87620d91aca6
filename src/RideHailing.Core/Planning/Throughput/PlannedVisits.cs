using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>When each node was last watched, and who gets to it first if every shuttle keeps to its aim.</summary>
internal sealed class PlannedVisits(int nodes)
{
    private readonly RosTime[] watchedAt = [.. Enumerable.Repeat(RosTime.Never, nodes)];
    private readonly double[] firstStopS = new double[nodes];
    private readonly (double InS, int Shuttle)[] firstPass = new (double, int)[nodes];
    private RosTime now;

    /// <summary>By node index, the shuttles that aim there.</summary>
    public int[] Bound { get; } = new int[nodes];

    public void Watch(NodeId node, RosTime time) => watchedAt[node.Index] = time;

    public double UnwatchedS(NodeId node) => (now - watchedAt[node.Index]).Abs.Seconds;

    /// <summary>How soon a shuttle that aims at the node arrives; infinite if none does.</summary>
    public double FirstStopS(NodeId node) => firstStopS[node.Index];

    /// <summary>How soon the node is first passed, if that is by another shuttle; else infinite.</summary>
    public double PassedByOtherS(NodeId node, int shuttle) =>
        firstPass[node.Index].Shuttle == shuttle ? double.PositiveInfinity : firstPass[node.Index].InS;

    public void Foresee(FleetSnapshot fleet, Func<int, NodeId?> aimOf)
    {
        now = fleet.Now;
        Array.Clear(Bound);
        Array.Fill(firstStopS, double.PositiveInfinity);
        Array.Fill(firstPass, (double.PositiveInfinity, -1));
        for (var i = 0; i < fleet.Shuttles.Count; i++)
        {
            if (aimOf(i) is not { } aim)
            {
                continue;
            }

            var shuttle = fleet.Shuttles[i];
            var tree = fleet.RoutesOf(shuttle);
            Bound[aim.Index]++;
            firstStopS[aim.Index] = Math.Min(firstStopS[aim.Index], shuttle.ReadyInS + tree.CostTo(aim));
            for (var step = tree.ArrivalAt(aim); step is not null; step = tree.Before(step))
            {
                Pass(step.To, shuttle.ReadyInS + tree.CostAfter(step), i);
            }

            if (tree.Reaches(aim))
            {
                Pass(shuttle.From, shuttle.ReadyInS, i);
            }
        }
    }

    private void Pass(NodeId node, double inS, int shuttle)
    {
        if (inS < firstPass[node.Index].InS)
        {
            firstPass[node.Index] = (inS, shuttle);
        }
    }
}

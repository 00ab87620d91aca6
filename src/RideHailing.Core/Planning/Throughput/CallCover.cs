using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>What a shuttle that waits at a stop is worth to the callers whom it would reach first.</summary>
internal sealed class CallCover
{
    // Each costs a search of the map.
    private const int MostOrigins = 64;

    // By the time that the next call comes, a busy shuttle has about this share of its present work left.
    private const double BusyShare = 0.5;

    private Origin[] origins = [];
    private double longestWaitS;
    private double ridersPerS;
    private double horizonS;

    public bool HasCalls => origins.Length > 0;

    /// <summary>Takes the stops that most calls come from.</summary>
    public void Expect(FleetSnapshot fleet, double callShare, DriveCosts drives)
    {
        // The longest wait that is allowed costs a whole rider, and the way to the caller is driven empty.
        longestWaitS = fleet.LongestWaitS;
        ridersPerS = (1 / longestWaitS) + drives.PricePerS;
        horizonS = drives.HorizonS;
        var stops = fleet.Hails.Stops;
        origins = callShare == 0 ? [] :
        [
            .. fleet.Stops.Where(stop => stops[stop.Index].HasHails)
                .OrderByDescending(stop => stops[stop.Index].MeanPerS).Take(MostOrigins)
                .Select(stop => new Origin(stop, callShare * stops[stop.Index].MeanPerS)),
        ];
    }

    /// <summary>Finds the two shuttles that would reach each origin soonest, if each keeps to its aim.</summary>
    public void Foresee(FleetSnapshot fleet, Func<int, NodeId?> aimOf)
    {
        foreach (var origin in origins)
        {
            origin.First = (longestWaitS, -1);
            origin.SecondS = longestWaitS;
        }

        for (var i = 0; HasCalls && i < fleet.Shuttles.Count; i++)
        {
            var shuttle = fleet.Shuttles[i];
            var routes = fleet.Router.From(aimOf(i) ?? shuttle.From);
            foreach (var origin in origins)
            {
                var reachS = (shuttle.Free ? 0 : BusyShare * shuttle.ReadyInS) + routes.CostTo(origin.Stop);
                origin.SecondS = Math.Min(origin.SecondS, Math.Max(reachS, origin.First.InS));
                origin.First = reachS < origin.First.InS ? (reachS, i) : origin.First;
            }
        }
    }

    /// <summary>In riders, for the first call that would take the shuttle away.</summary>
    public double Worth(FleetSnapshot fleet, int shuttle, NodeId post)
    {
        var routes = fleet.Router.From(post);
        var (callsPerS, saved) = (0.0, 0.0);
        foreach (var origin in origins)
        {
            var othersS = origin.First.Shuttle == shuttle ? origin.SecondS : origin.First.InS;
            if (othersS - routes.CostTo(origin.Stop) is > 0 and var soonerS)
            {
                callsPerS += origin.CallsPerS;
                saved += origin.CallsPerS * soonerS;
            }
        }

        return ridersPerS * saved / (callsPerS + (1 / horizonS));
    }

    private sealed record Origin(NodeId Stop, double CallsPerS)
    {
        public (double InS, int Shuttle) First { get; set; }

        public double SecondS { get; set; }
    }
}

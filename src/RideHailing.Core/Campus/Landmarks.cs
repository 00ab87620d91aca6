namespace RideHailing.Core.Campus;

/// <summary>
/// Lower bounds on driving times, from the times to and from a few far-flung nodes and the triangle inequality. They
/// hold whatever is closed or priced, since that only makes routes dearer.
/// </summary>
internal sealed class Landmarks
{
    private const int Count = 4;

    // It stands for no route, since a difference of infinities would be no number.
    private const double FarS = 1e7;

    // For each node, the time from each landmark and the negated time to it.
    private readonly double[] timesS;

    public Landmarks(CampusGraph campus)
    {
        timesS = new double[2 * Count * campus.Nodes.Count];
        var served = campus.NodeIds.Where(campus.IsServed).DefaultIfEmpty().ToList();
        var apartS = TimesS(campus, served[0], outward: true);
        for (var i = 0; i < Count; i++)
        {
            var landmark = served.MaxBy(node => apartS[node.Index]);
            var (fromS, toS) = (TimesS(campus, landmark, outward: true), TimesS(campus, landmark, outward: false));
            for (var node = 0; node < apartS.Length; node++)
            {
                timesS[2 * ((Count * node) + i)] = fromS[node];
                timesS[(2 * ((Count * node) + i)) + 1] = -toS[node];
                apartS[node] = i == 0 ? fromS[node] : Math.Min(apartS[node], fromS[node]);
            }
        }
    }

    /// <summary>No drive between two nodes takes less than this, but for rounding.</summary>
    public double LeastS(NodeId from, NodeId to)
    {
        var start = timesS.AsSpan(2 * Count * from.Index, 2 * Count);
        var end = timesS.AsSpan(2 * Count * to.Index, 2 * Count);
        var leastS = 0.0;
        for (var i = 0; i < start.Length; i++)
        {
            leastS = double.MaxNative(leastS, end[i] - start[i]);
        }

        return leastS;
    }

    private static double[] TimesS(CampusGraph campus, NodeId landmark, bool outward)
    {
        var timesS = new double[campus.Nodes.Count];
        Array.Fill(timesS, FarS);
        var open = new PriorityQueue<int, double>();
        open.Enqueue(landmark.Index, timesS[landmark.Index] = 0);
        while (open.TryDequeue(out var node, out var timeS))
        {
            foreach (var link in outward ? campus.Outgoing(new(node)) : campus.Incoming(new(node)))
            {
                var next = (outward ? link.To : link.From).Index;
                if (link.Drivable && timeS + link.DriveS < timesS[next])
                {
                    open.Enqueue(next, timesS[next] = timeS + link.DriveS);
                }
            }
        }

        return timesS;
    }
}

using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>The worth of driving on from the end of each link to the best post, by a search backward.</summary>
internal sealed class LeavingValues(CampusGraph campus)
{
    private readonly double[] after = new double[campus.Links.Count];
    private readonly double[] anyWay = new double[campus.Nodes.Count];
    private readonly int[] starts = [.. campus.Links.Select(link => link.From.Index)];

    // By link, the best so far of a post at its end and of driving on.
    private readonly double[] atEnd = new double[campus.Links.Count];
    private readonly PriorityQueue<int, double> open = new();

    /// <summary>For a shuttle that comes to a node by a link, or that may leave it by any.</summary>
    public double From(NodeId node, Link? by) => by is null ? anyWay[node.Index] : after[by.Id.Index];

    /// <param name="posts">The links that end at a post which is worth a drive, each with that post's worth.</param>
    /// <param name="drives">What the drives cost.</param>
    public void Update(List<(Link By, double Worth)> posts, DriveCosts drives)
    {
        Array.Clear(after);
        Array.Clear(anyWay);
        Array.Clear(atEnd);
        foreach (var (by, worth) in posts)
        {
            Offer(by.Id.Index, worth, drives);
        }

        while (open.TryDequeue(out var link, out var priority))
        {
            var worth = -priority;
            if (worth < drives.Before(link, atEnd[link]))
            {
                continue;
            }

            anyWay[starts[link]] = double.MaxNative(anyWay[starts[link]], worth);
            foreach (var (before, discount) in drives.Entries(link))
            {
                if (worth * discount > after[before])
                {
                    after[before] = worth * discount;
                    Offer(before, after[before], drives);
                }
            }
        }
    }

    private void Offer(int link, double worth, DriveCosts drives)
    {
        if (worth <= atEnd[link])
        {
            return;
        }

        atEnd[link] = worth;
        if (drives.Before(link, worth) is > 0 and var before)
        {
            open.Enqueue(link, -before);
        }
    }
}

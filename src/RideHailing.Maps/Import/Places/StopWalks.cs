using RideHailing.Maps.Import.Network;

namespace RideHailing.Maps.Import.Places;

/// <summary>The nearest of some stops on foot from each junction, by Dijkstra's algorithm from all of them.</summary>
internal sealed class StopWalks
{
    private readonly Dictionary<Junction, Walk> walks = [];

    public StopWalks(IEnumerable<Junction> stops)
    {
        var open = new PriorityQueue<(Junction Here, Junction Stop), double>(stops.Select(stop => ((stop, stop), 0.0)));
        while (open.TryDequeue(out var step, out var lengthM))
        {
            if (walks.TryAdd(step.Here, new Walk(step.Stop, lengthM)))
            {
                open.EnqueueRange(step.Here.Stretches.Where(each => each.Use.Walk)
                    .Select(way => ((way.Other(step.Here), step.Stop), lengthM + way.LengthM)));
            }
        }
    }

    public Walk? From(Junction junction) => walks.GetValueOrDefault(junction);

    /// <summary>The shortest walk that starts with one of these, each of which leads to a junction.</summary>
    public Walk? Best(IEnumerable<Walk> approaches) => approaches
        .Select(first => From(first.End) is { } rest ? rest with { LengthM = first.LengthM + rest.LengthM } : null)
        .OfType<Walk>().MinBy(walk => walk.LengthM);

    internal sealed record Walk(Junction End, double LengthM);
}

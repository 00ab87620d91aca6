using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>The blockages that one shuttle has met, each remembered for a while.</summary>
internal sealed class Blockages(Duration memory)
{
    public const int Most = 32;

    private readonly OrderedDictionary<Blockage, RosTime> metAt = [];
    private Blockage[] current = [];

    public void Add(Blockage blockage, RosTime now)
    {
        var known = metAt.ContainsKey(blockage);
        if (!known && metAt.Count == Most)
        {
            metAt.Remove(metAt.MinBy(entry => entry.Value.Seconds).Key);
        }

        metAt[blockage] = now;
        current = known ? current : [.. metAt.Keys];
    }

    /// <summary>The same array for as long as nothing changes.</summary>
    public Blockage[] At(RosTime now)
    {
        foreach (var blockage in current)
        {
            if ((now - metAt[blockage]).Abs >= memory)
            {
                metAt.Remove(blockage);
            }
        }

        return current = metAt.Count == current.Length ? current : [.. metAt.Keys];
    }
}

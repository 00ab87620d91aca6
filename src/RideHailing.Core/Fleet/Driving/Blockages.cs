namespace RideHailing.Core.Fleet.Driving;

/// <summary>The blockages that one shuttle has met, each remembered for a while.</summary>
internal sealed class Blockages(double memoryS)
{
    public const int Most = 32;

    private readonly OrderedDictionary<Blockage, double> metS = [];
    private Blockage[] current = [];

    public void Add(Blockage blockage, double nowS)
    {
        var known = metS.ContainsKey(blockage);
        if (!known && metS.Count == Most)
        {
            metS.Remove(metS.MinBy(entry => entry.Value).Key);
        }

        metS[blockage] = nowS;
        current = known ? current : [.. metS.Keys];
    }

    /// <summary>The same array for as long as nothing changes.</summary>
    public Blockage[] At(double nowS)
    {
        foreach (var blockage in current)
        {
            if (Math.Abs(nowS - metS[blockage]) >= memoryS)
            {
                metS.Remove(blockage);
            }
        }

        return current = metS.Count == current.Length ? current : [.. metS.Keys];
    }
}

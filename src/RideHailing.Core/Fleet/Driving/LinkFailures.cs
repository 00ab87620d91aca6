using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>The links on which navigation keeps failing, each remembered for a while.</summary>
internal sealed class LinkFailures(double memoryS)
{
    public const int MaxLinks = 32;

    private const int FailuresToAvoid = 3;

    private readonly Dictionary<LinkId, (int Count, double LatestS)> failures = [];

    public void Add(LinkId link, double nowS)
    {
        Forget(nowS);
        if (failures.Count < MaxLinks || failures.ContainsKey(link))
        {
            failures[link] = (failures.GetValueOrDefault(link).Count + 1, nowS);
        }
    }

    public LinkId[] Avoided(double nowS)
    {
        Forget(nowS);
        return failures.Count == 0
            ? []
            : [.. failures.Where(entry => entry.Value.Count >= FailuresToAvoid).Select(entry => entry.Key)];
    }

    private void Forget(double nowS)
    {
        foreach (var (link, failure) in failures)
        {
            if (Math.Abs(nowS - failure.LatestS) >= memoryS)
            {
                failures.Remove(link);
            }
        }
    }
}

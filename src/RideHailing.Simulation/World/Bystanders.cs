using System.Runtime.InteropServices;
using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>
/// Finds the people near one shuttle. It keeps those of a wider circle, and so goes through the whole crowd only when
/// someone from outside that could have come into range.
/// </summary>
internal sealed class Bystanders
{
    private const double SlackM = 60;

    private readonly List<Passer> around = [];
    private readonly List<Passer> near = [];
    private (Crowd? Crowd, Point Centre, double ReachM, double TimeS) sought;
    private int newest = -1;

    /// <summary>Those within a range, in the order in which they set out. It is good until the next call.</summary>
    public ReadOnlySpan<Passer> Within(double rangeM, Point centre, Crowd crowd)
    {
        var nowS = crowd.NowS;
        var closedM = sought.Centre.DistanceTo(centre) + (crowd.FastestMps * (nowS - sought.TimeS));
        if (sought.Crowd != crowd || !(rangeM + closedM < sought.ReachM))
        {
            sought = (crowd, centre, rangeM + SlackM, nowS);
            around.Clear();
            foreach (var one in crowd.Lately)
            {
                if (one.IsWithin(sought.ReachM + 1, centre, nowS))
                {
                    around.Add(one);
                }
            }
        }
        else
        {
            around.AddRange(crowd.SetOutAfter(newest));
        }

        newest = crowd.Lately is [.., var last] ? last.Number : newest;
        near.Clear();
        foreach (var one in CollectionsMarshal.AsSpan(around))
        {
            if (one.IsWithin(rangeM, centre, nowS))
            {
                near.Add(one);
            }
        }

        return CollectionsMarshal.AsSpan(near);
    }
}

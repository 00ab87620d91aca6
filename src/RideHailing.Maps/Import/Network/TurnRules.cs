using RideHailing.Core.Campus;
using RideHailing.Maps.Import.Layout;

namespace RideHailing.Maps.Import.Network;

/// <summary>
/// Remembers the roads as they were drawn, and so knows which turns a simplified junction really offers. A turn is
/// allowed only if some lawful drive through the junctions that were merged makes it. That covers turn restrictions,
/// and also a short one-way road that a merger has swallowed.
/// </summary>
internal sealed class TurnRules
{
    private readonly Dictionary<Junction, List<Passage>> leaving = [];
    private readonly ILookup<Passage, Ban> bansByLast;
    private readonly double mergeM;
    private readonly HashSet<string> widened = [];

    /// <summary>Marks the ends of each road of a network that is about to be simplified.</summary>
    public TurnRules(WayNetwork network, IReadOnlyList<TurnSign> signs, double mergeM, ImportLedger ledger)
    {
        this.mergeM = mergeM;
        foreach (var road in network.Stretches.Where(each => each.Use.Drive))
        {
            var passage = new Passage(road);
            road.FromArms = [passage];
            road.ToArms = [passage.Back];
            foreach (var each in new[] { passage, passage.Back })
            {
                leaving.TryAdd(each.Start, []);
                leaving[each.Start].Add(each);
            }
        }

        var byPosition = leaving.Values.SelectMany(each => each).ToLookup(passage => passage.Start.Position);
        var bans = signs.SelectMany(sign => byPosition[sign.Via[0]]
            .Where(arm => arm.HeadsFor(sign.Before) && arm.Back.IsOpen)
            .SelectMany(arm => BansOf(sign, arm.Back))).ToList();
        bansByLast = bans.ToLookup(ban => ban.Passages[^1]);
        foreach (var _ in bans.DistinctBy(ban => ban.Label))
        {
            ledger.Add("Applied: turn restrictions", 0);
        }
    }

    /// <summary>The restrictions that span several links, and were held against all who take the last two.</summary>
    public IEnumerable<string> Widened => widened.Order(StringComparer.Ordinal);

    /// <summary>Whether a shuttle that comes to a junction by one road may leave by another, or by the same.</summary>
    public bool Allows(Stretch arriving, Junction at, Stretch departing)
    {
        var starts = arriving.ArmsAt(at).Select(arm => arm.Back).Where(each => each.IsOpen).ToList();
        var goals = departing.ArmsAt(at).Where(arm => arm.IsOpen).ToHashSet();

        // A node that only divides a road has no arms, and no rules.
        if (starts.Count == 0 || goals.Count == 0)
        {
            return true;
        }

        var reachM = at.SpreadM > 0 ? at.SpreadM + (mergeM / 2) : 1e-3;
        var seen = starts.ToHashSet();
        var drives = new Queue<Passage[]>(starts.Select(start => new[] { start }));
        while (drives.TryDequeue(out var drive))
        {
            foreach (var next in leaving[drive[^1].End].Where(each => each.IsOpen))
            {
                Passage[] further = [.. drive, next];
                var isGoal = goals.Contains(next);
                var isInside = next != drive[^1].Back && next.End.Position.DistanceTo(at.Position) <= reachM;
                if ((isGoal || isInside) && !IsBanned(further))
                {
                    if (isGoal)
                    {
                        return true;
                    }

                    if (seen.Add(next))
                    {
                        drives.Enqueue(further);
                    }
                }
            }
        }

        return false;
    }

    /// <summary>A drive that starts part of the way through a ban may have come by its start, so it counts.</summary>
    private bool IsBanned(Passage[] drive)
    {
        foreach (var ban in bansByLast[drive[^1]])
        {
            var known = Math.Min(ban.Passages.Length, drive.Length);
            if (ban.Passages.TakeLast(known).SequenceEqual(drive.TakeLast(known)))
            {
                var unseen = ban.Passages[..^(known - 1)];
                var catchesOthers = unseen.Zip(unseen.Skip(1)).Any(step => leaving[step.Second.Start]
                    .Exists(arm => arm != step.Second && arm.Back != step.First && arm.Back.IsOpen));
                widened.UnionWith(catchesOthers ? [ban.Label] : []);
                return true;
            }
        }

        return false;
    }

    private List<Ban> BansOf(TurnSign sign, Passage arriving)
    {
        var via = new Polyline(sign.Via);
        var bans = new List<Ban>();
        List<Passage> drive = [arriving];
        void Forbid(Func<Passage, bool> isBanned) => bans.AddRange(leaving[drive[^1].End]
            .Where(next => next.IsOpen && isBanned(next)).Select(next => new Ban(sign.Label, [.. drive, next])));
        for (var alongM = 0.0; alongM < via.Length - 1e-3; alongM += drive[^1].LengthM)
        {
            var ahead = via.At(alongM + 1e-3).Position;
            var onward = leaving[drive[^1].End].Find(next => next.IsOpen && next.LengthM > 0 && next.HeadsFor(ahead));
            Forbid(next => sign.IsOnly && next != onward);
            if (onward is null)
            {
                return bans;
            }

            drive.Add(onward);
        }

        Forbid(next => sign.After.Any(next.HeadsFor) != sign.IsOnly);
        return bans;
    }

    /// <summary>Passages that may not be driven one after another.</summary>
    private sealed record Ban(string Label, Passage[] Passages);
}

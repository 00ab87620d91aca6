namespace RideHailing.Maps.Import.Network;

/// <summary>
/// Reduces a network to the junctions that matter for planning. No step cuts a connection, and none opens a way for
/// shuttles between roads that only a path joins.
/// </summary>
/// <param name="network">What is changed.</param>
/// <param name="mergeM">The size below which detail goes.</param>
/// <param name="turns">A junction stays where it bans a turn.</param>
/// <param name="ledger">Where the changes are recorded.</param>
internal sealed class NetworkSimplifier(WayNetwork network, double mergeM, TurnRules? turns, ImportLedger ledger)
{
    private const double WidestM = 44;

    /// <summary>A loop of road that is at least this wide is room to turn round.</summary>
    private const double TurningWidthM = 8;

    public void Simplify()
    {
        // Dead ends go once only: round after round would eat a whole branch from its tips.
        Settle(mergeJunctions: false);
        DropShortDeadEnds();
        Settle(mergeJunctions: true);
    }

    private static bool HaveOneUse(Stretch a, Stretch b) =>
        (a.Use.Forward, a.Use.Backward, a.Use.Walk) == (b.Use.Forward, b.Use.Backward, b.Use.Walk)
        && (!a.Use.Drive
            || (a.Use.SpeedMps, a.Use.NoWaiting, a.Use.IsAisle) == (b.Use.SpeedMps, b.Use.NoWaiting, b.Use.IsAisle));

    /// <summary>Whether the stops of one junction would still be beside their node if it became another.</summary>
    private static bool MayStandFor(Junction kept, Junction gone) =>
        gone.Stops.TrueForAll(stop => stop.Position.DistanceTo(kept.Position) <= PlaceSite.NearM);

    /// <summary>The junction that keeps its place: one on a road, then on the faster, then the busier.</summary>
    private static (double SpeedMps, int Stretches) Rank(Junction junction) =>
        (junction.Stretches.Select(each => each.Use.Drive ? each.Use.SpeedMps : 0).DefaultIfEmpty().Max(),
            junction.Stretches.Count);

    private static bool IsLastRoad(Stretch stretch) => stretch.Use.Drive
        && !stretch.From.Stretches.Concat(stretch.To.Stretches).Any(other => other != stretch && other.Use.Drive
            && (other.From != stretch.From || other.To != stretch.To)
            && (other.From != stretch.To || other.To != stretch.From));

    private void Settle(bool mergeJunctions)
    {
        for (var before = -1; network.Edits > before;)
        {
            before = network.Edits;
            JoinChains();
            OpenLoops();
            MergeParallels();
            if (mergeJunctions && network.Edits == before)
            {
                MergeJunctions();
            }
        }
    }

    private void JoinChains()
    {
        foreach (var middle in network.Junctions)
        {
            if (middle.Stretches is not [var first, var second] || first == second || middle.IsPinned
                || turns?.Allows(first, middle, second) == false || turns?.Allows(second, middle, first) == false)
            {
                continue;
            }

            var (arriving, leaving) = (first.Leaving(first.Other(middle)), second.Leaving(middle));
            if (arriving.From != leaving.To && HaveOneUse(arriving, leaving))
            {
                // A short wide piece must not widen a long narrow one, and take in its neighbours' walkers.
                var (longer, shorter) = first.LengthM >= second.LengthM ? (arriving, leaving) : (leaving, arriving);
                var widthM = Math.Max(longer.Use.WidthM, 3 * shorter.LengthM > longer.LengthM ? shorter.Use.WidthM : 0);
                var use = longer.Use with { WidthM = widthM };
                network.Remove(first);
                network.Remove(second);
                network.Add(new Stretch(arriving.From, leaving.To, [.. arriving.Path.Points, .. leaving.Bends], use)
                {
                    FromArms = arriving.FromArms,
                    ToArms = leaving.ToArms,
                });
            }
        }
    }

    /// <summary>A loop that stays is halved, so that one which only goes out and back merges to a spur.</summary>
    private void OpenLoops()
    {
        foreach (var loop in network.Stretches.Where(each => each.From == each.To))
        {
            if (IsLastRoad(loop) || loop.Path.Points.Any(point => point.DistanceTo(loop.From.Position) > 1.5 * mergeM))
            {
                network.Split(loop, loop.LengthM / 2);
            }
            else
            {
                ledger.Add("Dropped: small loops", loop.LengthM);
                loop.From.IsTurningPlace |= loop.Use.Drive && loop.LengthM >= Math.PI * TurningWidthM;
                network.Remove(loop);
            }
        }
    }

    private void DropShortDeadEnds()
    {
        var deadEnds = network.Stretches.Where(each => each.LengthM < 1.5 * mergeM)
            .Where(each => new[] { each.From, each.To }.Any(end => end is { Stretches.Count: 1, IsPinned: false }))
            .ToList();
        foreach (var deadEnd in deadEnds.Where(each => !IsLastRoad(each)))
        {
            ledger.Add($"Dropped: dead ends under {1.5 * mergeM} m", deadEnd.LengthM);
            network.Remove(deadEnd);
        }
    }

    private void MergeParallels()
    {
        var roadsFirst = network.Stretches.OrderByDescending(each => each.Use.Drive).ThenBy(each => each.LengthM);
        foreach (var kept in roadsFirst.Where(each => network.Holds(each) && each.From != each.To))
        {
            foreach (var twin in kept.From.Stretches.Where(each => each != kept && each.Other(kept.From) == kept.To)
                .ToList())
            {
                var apart = twin.Samples.Select(sample => kept.Path.Project(sample.Position).OffM).Order().ToList();
                var mostlyApartM = apart[3 * apart.Count / 4];
                var use = twin.Leaving(kept.From).Use;
                if (apart[^1] <= mergeM && (kept.Use.Drive || !use.Drive))
                {
                    ledger.Add("Merged: ways side by side", twin.LengthM);
                    network.Remove(twin);
                    kept.FromArms = [.. kept.FromArms, .. twin.ArmsAt(kept.From)];
                    kept.ToArms = [.. kept.ToArms, .. twin.ArmsAt(kept.To)];
                    foreach (var end in new[] { kept.From, kept.To })
                    {
                        // Two roads that meet only each other are a loop, out one way and back the other.
                        end.IsTurningPlace |= use.Drive && apart[^1] >= TurningWidthM
                            && end.Stretches.Count(each => each.Use.Drive) == 1;
                    }

                    kept.Use = kept.Use with
                    {
                        Forward = kept.Use.Forward || use.Forward,
                        Backward = kept.Use.Backward || use.Backward,
                        Walk = kept.Use.Walk || use.Walk,
                        WidthM = Math.Min(WidestM, Math.Max(kept.Use.WidthM, (2 * mostlyApartM) + use.WidthM)),
                    };
                }
            }
        }
    }

    private void MergeJunctions()
    {
        foreach (var link in network.Stretches.Where(each => each.LengthM < mergeM).OrderBy(each => each.LengthM))
        {
            if (!network.Holds(link) || link.From == link.To || IsLastRoad(link)
                || (!link.Use.Drive && link.From.IsDriven && link.To.IsDriven))
            {
                continue;
            }

            var kept = Rank(link.From).CompareTo(Rank(link.To)) >= 0 ? link.From : link.To;
            if (!MayStandFor(kept, link.Other(kept)) && kept.Stretches.Count(each => each.Use.Drive) <= 2)
            {
                kept = link.Other(kept);
            }

            var gone = link.Other(kept);
            var spreadM = gone.SpreadM + gone.Position.DistanceTo(kept.Position);
            if (spreadM <= 1.5 * mergeM && MayStandFor(kept, gone))
            {
                ledger.Add($"Merged: junctions under {mergeM} m apart", link.LengthM);
                kept.SpreadM = Math.Max(kept.SpreadM, spreadM);
                kept.IsTurningPlace |= gone.IsTurningPlace || link.Use is { Drive: true, IsRoundabout: true };
                kept.Stops.AddRange(gone.Stops);
                network.Remove(link);
                network.Merge(gone, kept);
            }
        }
    }
}

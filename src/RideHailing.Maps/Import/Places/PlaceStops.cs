using RideHailing.Core.Campus;
using RideHailing.Maps.Edits;
using RideHailing.Maps.Import.Network;

namespace RideHailing.Maps.Import.Places;

/// <summary>Gives each place the stop that serves it best on foot.</summary>
internal static class PlaceStops
{
    /// <summary>Shuttles wait in an aisle or a driveway if that shortens a place's walk by this much.</summary>
    private const double WorthAnAisleM = 50;

    /// <summary>A building and a point within it often bear one name.</summary>
    private const double RepeatM = 60;

    /// <summary>Also lets shuttles wait in those aisles and driveways that a place needs.</summary>
    /// <exception cref="InvalidDataException">One of the operator's places is far from every link.</exception>
    public static List<Place> Serve(
        List<PlaceSite> sites, PlaceApproaches approaches, Dictionary<Junction, int> ids, ImportLedger ledger)
    {
        var driven = ids.Keys.Where(junction => junction.IsDriven)
            .OrderBy(each => (each.Position.X, each.Position.Y)).ToList();
        var own = new Dictionary<PlaceSite, Junction>();
        driven.FindAll(each => each.MayWait).ForEach(junction => junction.Stops.ForEach(stop => own[stop] = junction));
        if (sites.Find(site => site is { Kind: PlaceKind.Stop, Edit: not null } && !own.ContainsKey(site)) is { } lost)
        {
            throw OperatorEdits.Refusal(lost.Edit!.Where, "a banned turn or `no_waiting` keeps shuttles from it");
        }

        List<StopWalks.Walk> ApproachesOf(PlaceSite site) => own.TryGetValue(site, out var stop)
            ? [new(stop, stop.Position.DistanceTo(site.Position))]
            : approaches.Of(site);
        var named = sites.Where(site => site.Names.Count > 0)
            .Select(site => (Site: site, Approaches: ApproachesOf(site))).ToList();
        OpenAisles(driven, named.Select(each => each.Approaches), ledger);

        var walks = new StopWalks(driven.Where(junction => junction.MayWait));
        var places = new List<Place>();
        foreach (var (site, ways) in named)
        {
            if (walks.Best(ways) is { } walk)
            {
                places.Add(new Place(site.Names[0], site.Position, ids[walk.End])
                {
                    Kind = site.Kind,
                    OtherNames = [.. site.Names.Skip(1)],
                    WalkM = walk.LengthM,
                });
            }
            else if (site.Edit is { } edit)
            {
                throw OperatorEdits.Refusal(edit.Where, "nobody can walk from it to a stop. Write the latitude first");
            }
            else
            {
                ledger.Add($"Dropped: places over {PlaceApproaches.FarthestM} m from a way that leads to a stop", 0);
            }
        }

        return WithoutRepeats(places);
    }

    private static void OpenAisles(List<Junction> driven, IEnumerable<List<StopWalks.Walk>> places, ImportLedger ledger)
    {
        var aisles = driven.FindAll(junction => junction is { Waiting: null, IsSafe: true, MayWait: false });
        var usual = new StopWalks(driven.Where(junction => junction.MayWait));
        var inAisles = new StopWalks(aisles);
        var needed = places
            .Where(ways => inAisles.Best(ways)?.LengthM + WorthAnAisleM
                < (usual.Best(ways)?.LengthM ?? double.MaxValue))
            .Select(ways => inAisles.Best(ways)!.End).ToHashSet();

        // A campus that is all car park must have its stops somewhere.
        var hasNoStop = needed.Count == 0 && !driven.Exists(junction => junction.MayWait);
        foreach (var junction in aisles)
        {
            junction.Waiting = hasNoStop || needed.Contains(junction);
            if (!junction.MayWait)
            {
                ledger.Add("No waiting: nodes in parking aisles and driveways that no place needs", 0);
            }
        }
    }

    /// <summary>The first of a name stays, with its repeats' other names. Stops across a street both do.</summary>
    private static List<Place> WithoutRepeats(List<Place> places)
    {
        var all = new List<Place>();
        foreach (var namesakes in places.GroupBy(place => place.Name, StringComparer.OrdinalIgnoreCase))
        {
            var kept = new List<Place>();
            foreach (var place in namesakes)
            {
                var first = kept.FindIndex(other => other.Position.DistanceTo(place.Position) <= RepeatM
                    && (other.Node == place.Node || place.Kind != PlaceKind.Stop));
                if (first < 0)
                {
                    kept.Add(place);
                }
                else
                {
                    kept[first] = kept[first] with { OtherNames = [.. kept[first].OtherNames.Union(place.OtherNames)] };
                }
            }

            all.AddRange(kept);
        }

        return all;
    }
}

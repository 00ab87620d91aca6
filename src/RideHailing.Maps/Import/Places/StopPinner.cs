using RideHailing.Core.Campus;
using RideHailing.Maps.Edits;
using RideHailing.Maps.Import.Network;

namespace RideHailing.Maps.Import.Places;

/// <summary>Gives each bus stop, and each of the operator's stops, a junction on the road beside it.</summary>
internal static class StopPinner
{
    private const double ReachM = 25;
    private const double SnapM = 3;

    /// <exception cref="InvalidDataException">One of the operator's stops is not beside a road.</exception>
    public static void Pin(WayNetwork network, IEnumerable<PlaceSite> sites, ImportLedger ledger)
    {
        var roads = new SpatialIndex<Stretch>(
            network.Stretches.Where(each => each.Use.Drive), each => each.Path.Points);
        var found = new List<(PlaceSite Stop, Stretch Road, double AlongM)>();
        foreach (var stop in sites.Where(site => site.Kind == PlaceKind.Stop))
        {
            // A pole may stand nearer to a car park, a tunnel or a bridge than to the middle of its own street.
            double OffM(Stretch road) => road.Path.Project(stop.Position).OffM;
            bool IsLikely(Stretch road) => stop.Edit is null && OffM(road) <= PlaceSite.NearM
                && road.Use is { IsAisle: false, IsStreet: true, Layer: 0 };
            var road = roads.Near(ReachM, stop.Position).Where(each => OffM(each) <= ReachM)
                .MinBy(each => (!IsLikely(each), OffM(each)));
            if (road is not null)
            {
                found.Add((stop, road, road.Path.Project(stop.Position).AlongM));
            }
            else if (stop.Edit is { } edit)
            {
                throw OperatorEdits.Refusal(edit.Where, $"no road that shuttles can drive is within {ReachM} m of it");
            }
            else
            {
                ledger.Add($"Given no node: bus stops over {ReachM} m from the shuttles' roads", 0);
            }
        }

        foreach (var group in found.OrderByDescending(each => each.AlongM).GroupBy(each => each.Road))
        {
            var road = group.Key;
            foreach (var (stop, _, alongM) in group)
            {
                if (alongM > SnapM && alongM < road.LengthM - SnapM)
                {
                    road = network.Split(road, alongM);
                }

                (alongM > SnapM ? road.To : road.From).Stops.Add(stop);
            }
        }
    }
}

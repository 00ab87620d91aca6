using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Estimates the share of customers who call. A watched kerb yields all its customers and an unwatched one only its
/// callers, so the share is the ratio of the two rates of pick-ups. Mantel and Haenszel's estimator pools it.
/// </summary>
internal static class CallShare
{
    // Where no kerb has been both watched and unwatched, the plain share of unwatched pick-ups stands in. This is its
    // weight, in riders.
    private const double PlainWeight = 0.5;

    /// <summary>Null if there has been no rider in the last few hours.</summary>
    public static double? Of(CampusGraph campus, EvidenceBands bands)
    {
        var (above, below, allUnwatched, all) = (0.0, 0.0, 0.0, 0.0);
        foreach (var stop in campus.Stops)
        {
            var (riders, unwatched, watchedS, spanS) = (0.0, 0.0, 0.0, 0.0);
            for (var band = 0; band < EvidenceBands.EarlierHours; band++)
            {
                riders += bands[band].Totals.Pickups[stop.Index];
                unwatched += bands[band].Unwatched(stop.Index);
                watchedS += bands[band].Totals.WatchedS[stop.Index];
                spanS += bands[band].SpanS;
            }

            var watched = riders > 0 ? Math.Min(1, watchedS / spanS) : 0;
            above += unwatched * watched;
            below += (riders - unwatched) * (1 - watched);
            allUnwatched += unwatched;
            all += riders;
        }

        return all > 0 ? Math.Clamp((above + (PlainWeight * allUnwatched / all)) / (below + PlainWeight), 0, 1) : null;
    }
}

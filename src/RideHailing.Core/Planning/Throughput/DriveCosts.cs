using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>What an empty drive costs: its time puts off all later riders, and its length has a price.</summary>
internal sealed class DriveCosts
{
    // On a tiny map a wait of a few minutes is still no hardship, and on a vast one beliefs do not last.
    private const double ShortestHorizonS = 240;
    private const double LongestHorizonS = 1200;

    private readonly (double Discount, double Price)[] links;
    private readonly (int Before, double Discount)[][] entries;

    public DriveCosts(FleetSnapshot fleet)
    {
        Router = fleet.Router;
        HorizonS = Math.Clamp(
            fleet.Settings.Weights.HorizonRides * (Router.UsualCost + fleet.DwellS), ShortestHorizonS, LongestHorizonS);
        var pricePerM = fleet.Settings.RidersPerEmptyKm / 1000;
        links = [.. fleet.Campus.Links.Select(link => (Discount(Router.CostOf(link)), pricePerM * link.LengthM))];
        entries = [.. fleet.Campus.Links.Select(link => fleet.Campus.Incoming(link.From).ToArray()
            .Where(before => before.Drivable)
            .Select(before => (before.Id.Index, Discount: Discount(Router.CostOf(new Turn(before, link)))))
            .Where(entry => entry.Discount > 0).ToArray())];
        if (fleet.Campus.Links.Where(link => link.Drivable).ToList() is { Count: > 0 } streets)
        {
            PricePerS = streets.Sum(Price) / streets.Sum(link => link.DriveS);
            UsualPrice = streets.Average(Price);
        }
    }

    public Router Router { get; }

    /// <summary>The time over which a rider's worth falls by a factor of e.</summary>
    public double HorizonS { get; }

    /// <summary>The price of a second's drive at the campus's usual speed.</summary>
    public double PricePerS { get; }

    /// <summary>The price of a link of the usual length.</summary>
    public double UsualPrice { get; }

    /// <summary>The share of a later rider's worth that is left after a link.</summary>
    public double Discount(Link link) => links[link.Id.Index].Discount;

    /// <summary>The same after a time.</summary>
    public double Discount(double timeS) => timeS > 0 ? Math.Exp(-timeS / HorizonS) : 1;

    /// <summary>In riders.</summary>
    public double Price(Link link) => links[link.Id.Index].Price;

    /// <summary>The worth at the start of a link of what is worth so much at its end.</summary>
    public double Before(int link, double worth) => (links[link].Discount * worth) - links[link].Price;

    /// <summary>The links from which a shuttle may turn into one, by index, each with that turn's discount.</summary>
    public ReadOnlySpan<(int Before, double Discount)> Entries(int link) => entries[link];
}

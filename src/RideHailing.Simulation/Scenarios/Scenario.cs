using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Nodes.Trips;

namespace RideHailing.Simulation.Scenarios;

/// <summary>All that a run needs but a planner and a seed.</summary>
/// <param name="Name">The file that it came from.</param>
/// <param name="Campus">The map.</param>
/// <param name="Settings">The world and the fleet.</param>
/// <param name="Routes">Who walks where.</param>
internal sealed record Scenario(
    string Name, CampusGraph Campus, ScenarioSettings Settings, IReadOnlyList<RouteGroup> Routes)
{
    /// <summary>People set out for this long before a run, so that it starts on a campus that is busy.</summary>
    public const double LeadS = 1200;

    private const double MostPeople = 5e6;

    /// <summary>Customers beside those of the routes.</summary>
    public TripTable? Trips { get; init; }

    /// <summary>Where the last of the routes came from, if they were inferred from measured flows.</summary>
    public FlowRoutes? Flows { get; init; }

    /// <summary>The fleet starts with what this many days before the run show.</summary>
    public int HistoryDays { get; init; }

    /// <summary>What <see cref="UsualChargers"/> has added to the map.</summary>
    public (bool Depot, bool Chargers) Invented { get; init; }

    /// <summary>Those days, which end at the midnight before the run.</summary>
    public Interval HistorySpan
    {
        get
        {
            var clock = Settings.Fleet.Service.Clock;
            var day = clock.DayOf(Settings.StartS);
            return new Interval(clock.StartOf(day.AddDays(-HistoryDays)), clock.StartOf(day));
        }
    }

    /// <summary>About how many people a run has, at most.</summary>
    public double People => PeopleWithin(new(Settings.StartS - LeadS, Settings.EndS), 1 + Settings.WalkersPerTrip);

    /// <summary>Routes on which nobody hails decide only where there is no other.</summary>
    public DemandKind Demand => Trips is not null ? DemandKind.Trips
        : Routes.Any(route => route.IsDrawn && (route.CustomerShare > 0 || Routes.All(all => all.CustomerShare == 0)))
            ? DemandKind.Drawn
            : DemandKind.Routes;

    /// <summary>The same, as JSON and CSV spell it.</summary>
    public string DemandName => $"{Demand}".ToLowerInvariant();

    /// <summary>Whether the run is one unbroken stretch with true rates, against which beliefs can be held.</summary>
    public bool HasTrueRates =>
        Trips is null && Settings.Days is null && Settings.Open.TotalS >= Settings.DurationS - 1;

    /// <summary>Where a shuttle stands at first. A car faces along a street.</summary>
    public Pose StartingPose(NodeId depot) =>
        Settings.Physics == Physics.Paper ? new Pose(Campus[depot].Position, 0) : FacingOut(depot);

    public Pose FacingOut(NodeId depot) =>
        Campus.Outgoing(depot).ToArray().FirstOrDefault(link => link.Drivable)?.Path.At(0)
        ?? new Pose(Campus[depot].Position, 0);

    /// <summary>Refuses a scenario with nowhere to drive, no time to drive in, or too many people.</summary>
    public void RequireRunnable()
    {
        if (Campus.Stops.Count < 2)
        {
            throw Refusal("the map has fewer than two nodes that shuttles can stop at and drive between");
        }

        if (Settings.Open.Spans.Count == 0)
        {
            throw Refusal("service.hours has no time within the run. Change those hours, the days, or "
                + "scenario.start_hour and scenario.duration_s");
        }

        if (People > MostPeople || PeopleWithin(HistorySpan, 1) > MostPeople)
        {
            throw Refusal($"more than the limit of {MostPeople:F0} people. Lower the rates or scenario.duration_s, "
                + "or take fewer days");
        }
    }

    public InvalidDataException Refusal(string problem) => new($"{Name}: {problem}.");

    private double PeopleWithin(Interval span, double perTrip) => (perTrip * Trips?.ExpectedWithin(span) ?? 0)
        + (Routes.Sum(group => group.Count * group.PeakPerS) * (span.To - span.From));
}

using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Service;
using RideHailing.Core.Settings;
using RideHailing.Nodes.Trips;

namespace RideHailing.Simulation.Scenarios;

/// <summary>
/// The world of a scenario, and the fleet in it. Sensor range, hail distance and boarding time are the fleet's own
/// settings, which the world obeys. So is patience, unless the world has its own.
/// </summary>
internal sealed record ScenarioSettings : IValidatableObject
{
    public const double LongestS = 40 * 86400;

    /// <summary>The Monday on which a run with no dates starts.</summary>
    public static readonly DateOnly UsualDay = new(2024, 1, 1);

    public FleetSettings Fleet { get; init; } = new();

    public TripSettings Trips { get; init; } = new();

    /// <summary>The first and the last day of a run that has dates. It starts at the first one's midnight.</summary>
    public (DateOnly First, DateOnly Last)? Days { get; init; }

    [Setting("scenario.duration_s", "How long a run lasts.", Min = 1, Max = LongestS)]
    public double DurationS { get; init; } = 3600;

    [Setting("scenario.start_hour", "The hour of a Monday at which a run starts.", Min = 0, Max = 23)]
    public int StartHour { get; init; } = 9;

    [Setting("scenario.step_s", "From one frame of the trackers to the next.", Min = 0.05, Max = 1)]
    public double StepS { get; init; } = 1;

    [Setting("scenario.shuttles", "The size of the fleet.", Min = 1, Max = 500)]
    public int Shuttles { get; init; } = 5;

    [Setting("scenario.physics", "Whether a shuttle is the paper's point, or a car that brakes and steers.")]
    public Physics Physics { get; init; } = Physics.Paper;

    [Setting("scenario.walking_speed_mps", "The mean walking speed.", Min = 0.6, Max = 2.5)]
    public double WalkingSpeedMps { get; init; } = 1.5;

    [Setting("scenario.walking_speed_sd_mps", "Its standard deviation between people.", Min = 0, Max = 0.5)]
    public double WalkingSpeedSdMps { get; init; }

    [Setting("scenario.patience_s", "How long customers really wait, if not hail.patience_s.", Min = 1, Max = 1800)]
    public double? PatienceS { get; init; }

    [Setting("scenario.patience_sd_s", "Its standard deviation between people.", Min = 0, Max = 1800)]
    public double PatienceSdS { get; init; }

    [Setting("scenario.call_share", "The share of customers who call instead of hailing.", Min = 0, Max = 1)]
    public double CallShare { get; init; }

    [Setting("trips.walkers_per_trip", "People who walk each trip's way at about its time.", Min = 0, Max = 1000)]
    public double WalkersPerTrip { get; init; }

    [Setting("flows.customer_share", "The share of the walkers in measured flows who would hail.", Min = 0, Max = 1)]
    public double? FlowCustomerShare { get; init; }

    [Setting(
        "scenario.battery.use",
        "How many times as much a kilometre takes as battery.range_km says.",
        Min = 0.2,
        Max = 5)]
    public double BatteryUse { get; init; } = 1;

    [Setting(
        "scenario.battery.start", "The share of a full battery that each shuttle starts with.", Min = 0.01, Max = 1)]
    public double BatteryStart { get; init; } = 1;

    [Setting("scenario.battery.dead_chargers", "At how many places the chargers give nothing.", Min = 0, Max = 64)]
    public int DeadChargers { get; init; }

    [Setting("scenario.tracker.noise_m", "The standard deviation of each coordinate of a track.", Min = 0, Max = 2)]
    public double NoiseM { get; init; }

    [Setting("scenario.tracker.miss_share", "The chance that a frame lacks someone in view.", Min = 0, Max = 1)]
    public double MissShare { get; init; }

    [Setting("scenario.tracker.ghosts_per_min", "Brief tracks of nobody, for each shuttle.", Min = 0, Max = 600)]
    public double GhostsPerMin { get; init; }

    [Setting("scenario.tracker.id_switches_per_min", "How often one person's track changes id.", Min = 0, Max = 60)]
    public double IdSwitchesPerMin { get; init; }

    [Setting("scenario.network.loss_share", "The chance that a message misses a listener.", Min = 0, Max = 1)]
    public double LossShare { get; init; }

    [Setting("scenario.outage.start_s", "When the coordinator dies.", Min = 0, Max = 1e7)]
    public double OutageStartS { get; init; }

    [Setting("scenario.outage.length_s", "How long until it restarts, knowing nothing.", Min = 0, Max = 1e7)]
    public double OutageLengthS { get; init; }

    /// <summary>The clock at the start of a run.</summary>
    public double StartS => Fleet.Service.Clock.FromLocal(
        Days is var (first, _) ? LocalClock.MidnightOf(first) : LocalClock.MidnightOf(UsualDay) + (3600.0 * StartHour));

    public double EndS => StartS + DurationS;

    /// <summary>When the service runs during a run. It is worked out at each call, so keep it.</summary>
    public OpenTimes Open => Fleet.Service.OpenWithin(new(StartS, EndS));

    /// <summary>A run in usual days of service. An hour of a service that never closes is 1/24.</summary>
    public double ServiceDays => Open.TotalS / 3600 / Fleet.Service.Hours.HoursADay;

    public double MeanPatienceS => PatienceS ?? Fleet.Shuttle.PatienceS;

    /// <summary>The fleet's settings, with the physics' vehicle, and no talk of calls if none come.</summary>
    public FleetSettings SimulatedFleet => Fleet with
    {
        Vehicle = Physics == Physics.Paper ? VehicleSettings.Point : Fleet.Vehicle,
        Rides = Fleet.Rides with { TakesCalls = CallShare > 0 },
    };

    public bool HasBatteries => Fleet.Battery is { Enabled: true, RangeKm: > 0 };

    /// <summary>Whether a shuttle may have more than one ride to see to.</summary>
    public bool SharesRides => CallShare > 0 || Fleet.Shuttle.Seats > 1;

    /// <summary>What the physics ignores, and what its vehicle cannot serve.</summary>
    public IEnumerable<string> Warnings(CampusGraph campus)
    {
        if (Physics == Physics.Paper && Fleet.Vehicle != new VehicleSettings())
        {
            yield return "The vehicle settings have no effect unless scenario.physics is street.";
        }

        if (new TurnCosts(campus, SimulatedFleet.Vehicle).Coverage.Warning(campus) is { } loss)
        {
            yield return loss;
        }
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (MeanPatienceS < StepS)
        {
            yield return new ValidationResult(
                "hail.patience_s is less than scenario.step_s, so customers would come and go between two steps.");
        }

        if (CallShare > 0 && !Fleet.Rides.TakesCalls)
        {
            yield return new ValidationResult("scenario.call_share is above 0, and calls.enabled is false.");
        }

        if (Fleet.Sensor.MaxGapS < StepS)
        {
            yield return new ValidationResult(
                "sensor.max_gap_s is less than scenario.step_s, so no walker would be followed from frame to frame.");
        }
    }
}

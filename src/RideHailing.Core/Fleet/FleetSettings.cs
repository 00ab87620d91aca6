using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Journal;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Core.Sensing;
using RideHailing.Core.Service;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Fleet;

/// <summary>Everything that the shuttle agent and the coordinator can be told. One value serves both.</summary>
internal sealed record FleetSettings : IValidatableObject
{
    public SensorSettings Sensor { get; init; } = new();

    public BeliefSettings Belief { get; init; } = new();

    public PlannerSettings Planner { get; init; } = new();

    public ShuttleSettings Shuttle { get; init; } = new();

    public VehicleSettings Vehicle { get; init; } = new();

    public ServiceSettings Service { get; init; } = new();

    public RideSettings Rides { get; init; } = new();

    public BatterySettings Battery { get; init; } = new();

    public JournalSettings Journal { get; init; } = new();

    public ServiceRules Rules => new(
        Shuttle.Seats,
        Shuttle.Boarding,
        Shuttle.Alighting,
        Shuttle.WheelchairSpaces,
        Vehicle.HasHeading ? Rides.Pace : 1);

    [Setting("fleet.lease_s", "A shuttle silent for longer is stale, and its post is refilled.", Min = 2, Max = 600)]
    public Duration Lease { get; init; } = Duration.FromSeconds(6);

    [Setting("fleet.takeover_s", "A standby coordinator leads after this much silence.", Min = 2, Max = 600)]
    public Duration Takeover { get; init; } = Duration.FromSeconds(3.5);

    [Setting(
        "fleet.self_dispatch_s",
        "A shuttle that has had a coordinator plans for itself after this much silence; 0 never does.",
        Min = 0,
        Max = 3600)]
    public Duration SelfDispatch { get; init; } = Duration.FromSeconds(10);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (SelfDispatch.Seconds is > 0 and < 2)
        {
            yield return new ValidationResult(
                "fleet.self_dispatch_s must be 0, or at least 2: the coordinator is heard only once a second.");
        }
    }
}

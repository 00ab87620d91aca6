using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Fleet;

/// <summary>How a shuttle meets its riders and follows its goals.</summary>
internal sealed record ShuttleSettings : IValidatableObject
{
    [Setting("hail.range_m", "How near a shuttle must come for a customer to hail it.", Min = 1, Max = 200)]
    public double HailRangeM { get; init; } = 20;

    [Setting("hail.patience_s", "How long a customer waits before walking.", Min = 0, Max = 1800)]
    public double PatienceS { get; init; } = 30;

    [Setting("shuttle.boarding_s", "How long it stands still after a hail.", Min = 0, Max = 600)]
    public Duration Boarding { get; init; } = Duration.FromSeconds(10);

    [Setting("shuttle.alighting_s", "How long it stands still at a rider's destination.", Min = 0, Max = 600)]
    public Duration Alighting { get; init; } = Duration.FromSeconds(10);

    [Setting("shuttle.arrival_radius_m", "How near a node counts as at it.", Min = 0.1, Max = 50)]
    public double ArrivalRadiusM { get; init; } = 3;

    [Setting("shuttle.pose_timeout_s", "With an older pose it takes no goals.", Min = 0.5, Max = 3600)]
    public Duration PoseTimeout { get; init; } = Duration.FromSeconds(5);

    [Setting("shuttle.avoid_link_s", "How long a blocked link or turn is avoided.", Min = 0, Max = 86400)]
    public Duration AvoidLink { get; init; } = Duration.FromSeconds(300);

    [Setting("shuttle.resume_ride_s", "After a restart, an older ride waits for a person.", Min = 0, Max = 86400)]
    public Duration ResumeRide { get; init; } = Duration.FromSeconds(1800);

    [Setting("shuttle.seats", "How many riders it seats.", Min = 1, Max = Party.MostPeople)]
    public int Seats { get; init; } = 1;

    [Setting("shuttle.wheelchair_spaces", "How many wheelchairs it takes, besides.", Min = 0, Max = 4)]
    public int WheelchairSpaces { get; init; }

    [Setting("shuttle.linger_s", "The longest that it waits at a busy kerb to fill its seats.", Min = 0, Max = 600)]
    public Duration Linger { get; init; } = Duration.FromSeconds(60);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ArrivalRadiusM > HailRangeM)
        {
            yield return new ValidationResult(
                $"shuttle.arrival_radius_m ({ArrivalRadiusM}) is more than hail.range_m ({HailRangeM}), so a shuttle "
                + "could wait where nobody can hail it. Lower the first, or raise the second.");
        }
    }
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Rides;

/// <summary>What riders are promised.</summary>
internal sealed record RideSettings
{
    private const double RoundingS = 0.001;

    [Setting("ride.detour_factor", "A ride takes at most this many times the direct one.", Min = 1, Max = 10)]
    public double DetourFactor { get; init; } = 1.5;

    [Setting("ride.detour_s", "It may take this much longer besides.", Min = 0, Max = 3600)]
    public Duration Detour { get; init; } = Duration.FromSeconds(60);

    [Setting(
        "ride.pace",
        "How many times longer a drive takes than at the speed limits. The paper's vehicle takes no longer.",
        Min = 1,
        Max = 5)]
    public double Pace { get; init; } = 1.15;

    [Setting("calls.enabled", "Whether riders can call a shuttle. Hails work either way.")]
    public bool TakesCalls { get; init; } = true;

    [Setting("calls.max_wait_s", "A call is refused unless a shuttle can be there this soon.", Min = 10, Max = 3600)]
    public Duration LongestWait { get; init; } = Duration.FromSeconds(300);

    [Setting(
        "calls.no_show_s",
        "How long a shuttle waits for word that a caller is on board. With 0 it assumes that they are.",
        Min = 0,
        Max = 600)]
    public Duration NoShow { get; init; } = Duration.FromSeconds(60);

    /// <summary>The longest time on board, boarding included, for a ride whose direct drive takes this long.</summary>
    public Duration LongestRide(double directS, ServiceRules rules) =>
        Duration.FromSeconds((DetourFactor * directS) + RoundingS) + Detour + rules.Boarding;
}

using System.ComponentModel.DataAnnotations;
using System.Net;
using RideHailing.Core.Settings;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Nodes.Live;

/// <summary>How a node meets ROS.</summary>
internal sealed record RosSettings : IValidatableObject
{
    private const int LongestInterfaceName = 15;

    [Setting("use_sim_time", "Take the time from /clock.")]
    public bool UseSimTime { get; init; }

    [Setting("ros.transport", "What carries the messages. auto is rcl where ROS 2 is sourced, else embedded.")]
    public TransportKind Transport { get; init; } = TransportKind.Auto;

    [Setting("ros.distro", "The peers' ROS 2 distribution, such as humble or jazzy. Empty: ROS_DISTRO.")]
    public string Distro { get; init; } = "";

    [Setting("ros.interfaces", "What the embedded transport uses besides loopback, such as wlan0. Empty: each LAN.")]
    public IReadOnlyList<string> Interfaces { get; init; } = [];

    /// <summary>The setting, or else the environment's word, in lower case. Empty if neither says.</summary>
    public string Distribution =>
        (Distro is "" ? Environment.GetEnvironmentVariable("ROS_DISTRO") ?? "" : Distro).Trim().ToLowerInvariant();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Distro != "" && GraphAnnouncement.GidSize(Distribution) is null)
        {
            yield return new ValidationResult("ros.distro must name a ROS 2 distribution, such as humble or jazzy.");
        }

        if (Interfaces.Count > LegPlan.MostInterfaces || Interfaces.Any(name =>
            name.Length is 0 or > LongestInterfaceName || name.Contains(',') || IPAddress.TryParse(name, out _)))
        {
            yield return new ValidationResult(
                $"ros.interfaces must list at most {LegPlan.MostInterfaces} interfaces by name, such as [wlan0].");
        }
    }
}

using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Settings;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Nodes.Live;

/// <summary>How a node meets ROS.</summary>
internal sealed record RosSettings : IValidatableObject
{
    [Setting("use_sim_time", "Take the time from /clock.")]
    public bool UseSimTime { get; init; }

    [Setting("ros.transport", "What carries the messages. auto is rcl where ROS 2 is sourced, else embedded.")]
    public TransportKind Transport { get; init; } = TransportKind.Auto;

    [Setting("ros.distro", "The peers' ROS 2 distribution, such as humble or jazzy. Empty: ROS_DISTRO.")]
    public string Distro { get; init; } = "";

    /// <summary>The setting, or else the environment's word, in lower case. Empty if neither says.</summary>
    public string Distribution =>
        (Distro is "" ? Environment.GetEnvironmentVariable("ROS_DISTRO") ?? "" : Distro).Trim().ToLowerInvariant();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Distro != "" && GraphAnnouncement.GidSize(Distribution) is null)
        {
            yield return new ValidationResult("ros.distro must name a ROS 2 distribution, such as humble or jazzy.");
        }
    }
}

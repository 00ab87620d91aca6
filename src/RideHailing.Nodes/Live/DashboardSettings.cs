using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Settings;

namespace RideHailing.Nodes.Live;

/// <summary>Where a node serves its web page. Anyone can read a parameter, so the token is kept in a file.</summary>
internal sealed record DashboardSettings : IValidatableObject
{
    [Setting("dashboard.enabled", "Serve the web page, /metrics, /healthz and /readyz.")]
    public bool Enabled { get; init; } = true;

    [Setting("dashboard.address", "The IP address to listen on. Any but loopback needs dashboard.token_file.")]
    public string Address { get; init; } = "127.0.0.1";

    [Setting(
        "dashboard.port",
        "0 takes the first free one from 8600 for a coordinator, and from 8700 for a shuttle.",
        Min = 0,
        Max = 65535)]
    public int Port { get; init; }

    [Setting("dashboard.token_file", "A file that holds the token which every visitor must give.")]
    public string TokenFile { get; init; } = "";

    public PageEndpoint Endpoint => new("dashboard", Enabled, Address, Port, TokenFile);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Endpoint.Problems();
}

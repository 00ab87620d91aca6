using System.ComponentModel.DataAnnotations;
using System.Net;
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

    /// <summary>Null if the setting is no address.</summary>
    public IPAddress? ListenAddress =>
        Address.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IsSpeltInFull && IPAddress.TryParse(Address, out var address) ? address
        : null;

    // The parser would take a port number, such as 8080, for the address 0.0.31.144.
    private bool IsSpeltInFull => Address.Count('.') == 3 || (Address.Count(':') >= 2 && Address[0] != '[');

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ListenAddress is not { } address)
        {
            yield return new ValidationResult(
                "dashboard.address must be an IP address with no port, such as 127.0.0.1 or 0.0.0.0.");
        }
        else if (Enabled && TokenFile == "" && !IPAddress.IsLoopback(address))
        {
            yield return new ValidationResult(
                $"dashboard.address {address} is open to other machines, so it needs a token. Make one with "
                + "`openssl rand -hex 16 > FILE`, and set dashboard.token_file to FILE.");
        }
    }
}

using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Settings;

namespace RideHailing.Nodes.Live;

/// <summary>Where a shuttle serves the screen in its cabin. That can stop the vehicle, so it is never public.</summary>
internal sealed record OnboardPageSettings : IValidatableObject
{
    [Setting("onboard_page.enabled", "Serve the page on which a rider on board chooses a destination.")]
    public bool Enabled { get; init; }

    [Setting("onboard_page.address", "The IP address to listen on. Any but loopback needs onboard_page.token_file.")]
    public string Address { get; init; } = "127.0.0.1";

    [Setting("onboard_page.port", "0 takes the first free one from 8900.", Min = 0, Max = 65535)]
    public int Port { get; init; }

    [Setting("onboard_page.token_file", "A file that holds the token of the screen in the cabin.")]
    public string TokenFile { get; init; } = "";

    public PageEndpoint Endpoint => new("onboard_page", Enabled, Address, Port, TokenFile);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Endpoint.Problems();
}

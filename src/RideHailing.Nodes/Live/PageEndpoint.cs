using System.ComponentModel.DataAnnotations;
using System.Net;

namespace RideHailing.Nodes.Live;

/// <summary>Where one web page listens.</summary>
/// <param name="Prefix">What its settings' names start with.</param>
/// <param name="Enabled">Whether it listens at all.</param>
/// <param name="Address">As it was typed.</param>
/// <param name="Port">Zero for the first that is free.</param>
/// <param name="TokenFile">Empty for no token, and null for a page that is open to everyone.</param>
internal sealed record PageEndpoint(string Prefix, bool Enabled, string Address, int Port, string? TokenFile)
{
    /// <summary>Null if the setting is no address.</summary>
    public IPAddress? Host => Parse(Address);

    /// <summary>Null if the text is no address.</summary>
    public static IPAddress? Parse(string text)
    {
        // The parser would take a port number, such as 8080, for the address 0.0.31.144.
        var isSpeltInFull = text.Count('.') == 3 || (text.Count(':') >= 2 && text[0] != '[');
        return text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
            : isSpeltInFull && IPAddress.TryParse(text, out var address) ? address
            : null;
    }

    public IEnumerable<ValidationResult> Problems()
    {
        if (Host is not { } address)
        {
            yield return new ValidationResult(
                $"{Prefix}.address must be an IP address with no port, such as 127.0.0.1 or 0.0.0.0.");
        }
        else if (Enabled && TokenFile == "" && !IPAddress.IsLoopback(address))
        {
            yield return new ValidationResult(
                $"{Prefix}.address {address} is open to other machines, so it needs a token. Make one with "
                + $"`openssl rand -hex 16 > FILE`, and set {Prefix}.token_file to FILE.");
        }
    }
}

using System.Security.Cryptography;
using System.Text;
using RideHailing.Maps;

namespace RideHailing.Dashboard.Hosting;

/// <summary>The secret that visitors must give. Only its hash is kept, and no message quotes it.</summary>
internal sealed class AccessToken
{
    private const int Shortest = 16;
    private const int MaxFileBytes = 1024;

    private readonly byte[] hash;

    private AccessToken(string text) => hash = Hash(text);

    /// <exception cref="InvalidDataException">The file is absent or holds no token.</exception>
    public static AccessToken Read(string path)
    {
        var text = TextFile.Read(path, MaxFileBytes).Trim();
        return text.Length >= Shortest && !text.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? new AccessToken(text)
            : throw new InvalidDataException(
                $"{path}: a token is one line of at least {Shortest} ASCII characters, with no spaces. "
                + "Make one with `openssl rand -hex 16`.");
    }

    public bool Matches(string given) => CryptographicOperations.FixedTimeEquals(hash, Hash(given));

    public bool Matches(AccessToken other) => CryptographicOperations.FixedTimeEquals(hash, other.hash);

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}

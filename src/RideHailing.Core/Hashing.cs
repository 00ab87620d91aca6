namespace RideHailing.Core;

/// <summary>Hashes that are the same in every process and release, unlike the runtime's own.</summary>
internal static class Hashing
{
    /// <summary>The SplitMix64 step.</summary>
    public static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    public static ulong Of(string text, ulong salt) => text.Aggregate(Mix(salt), (hash, letter) => Mix(hash ^ letter));
}

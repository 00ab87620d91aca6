using System.Runtime.InteropServices;
using System.Text;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Tells the people among a tracker's objects, and remembers what it turned away.</summary>
/// <param name="classes">The names of the classes that are people, in any letter case.</param>
/// <param name="leastConfidence">From 0 to 1.</param>
internal sealed class PersonFilter(IEnumerable<string> classes, double leastConfidence)
{
    private const int MostRemembered = 8;
    private const int LongestRemembered = 40;

    private readonly byte[][] wanted = [.. classes.Select(name => Encoding.UTF8.GetBytes(name.Trim()))];
    private readonly List<byte[]> others = [];

    public long Accepted { get; private set; }

    public long OfOtherClasses { get; private set; }

    public long TooUnsure { get; private set; }

    /// <summary>The first few classes that were seen and are not people.</summary>
    public IEnumerable<string> OtherClasses => others.Select(name => Encoding.UTF8.GetString(name));

    /// <summary>An object with no class is a person: trackers that see only people often give none.</summary>
    public bool IsPerson(ReadOnlySpan<byte> className)
    {
        if (!className.IsEmpty && !Holds(wanted, className))
        {
            OfOtherClasses++;
            var shortened = className[..Math.Min(className.Length, LongestRemembered)];
            if (others.Count < MostRemembered && !Holds(CollectionsMarshal.AsSpan(others), shortened))
            {
                others.Add(shortened.ToArray());
            }

            return false;
        }

        return true;
    }

    /// <summary>Whether the tracker is sure enough of someone who is a person.</summary>
    public bool IsSure(double confidence)
    {
        var unsure = leastConfidence > 0 && confidence < leastConfidence;
        TooUnsure += unsure ? 1 : 0;
        Accepted += unsure ? 0 : 1;
        return !unsure;
    }

    private static bool Holds(ReadOnlySpan<byte[]> names, ReadOnlySpan<byte> name)
    {
        foreach (var each in names)
        {
            if (name.SequenceEqual(each) || Ascii.EqualsIgnoreCase(each, name))
            {
                return true;
            }
        }

        return false;
    }
}

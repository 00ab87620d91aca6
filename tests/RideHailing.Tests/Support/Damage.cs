using System.Text;

namespace RideHailing.Tests.Support;

/// <summary>Seeded damage to a sound file, for fuzzing its reader.</summary>
internal static class Damage
{
    /// <summary>Copies with a few stretches cut, repeated or overwritten by the given characters.</summary>
    public static IEnumerable<string> To(string sound, string alphabet, int count)
    {
        var random = new Random(1);
        for (var i = 0; i < count; i++)
        {
            var text = new StringBuilder(sound);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var (at, length) = (random.Next(text.Length - 12), random.Next(1, 12));
                _ = random.Next(4) switch
                {
                    0 => text.Remove(at, length),
                    1 => text.Insert(random.Next(text.Length), text.ToString(at, length)),
                    _ => text.Remove(at, random.Next(2)).Insert(at, alphabet[random.Next(alphabet.Length)]),
                };
            }

            yield return text.ToString();
        }
    }

    /// <summary>Whether the reader refuses its input as bad. Any other exception fails the test.</summary>
    public static bool IsRefused(Action read)
    {
        try
        {
            read();
            return false;
        }
        catch (InvalidDataException)
        {
            return true;
        }
    }
}

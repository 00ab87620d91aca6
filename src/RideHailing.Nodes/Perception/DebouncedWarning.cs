using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Nodes.Perception;

/// <summary>One kind of trouble: told once when it has lasted, and shown until it ends.</summary>
/// <param name="warn">Told of it.</param>
/// <param name="patienceS">How long it must last, since much is briefly amiss at start-up.</param>
internal sealed class DebouncedWarning(Action<string> warn, double patienceS)
{
    /// <summary>Trouble that comes and goes is told at most this often.</summary>
    private const double RepeatS = 600;

    private double? sinceS;
    private double toldS = double.NegativeInfinity;

    public string? Text { get; private set; }

    /// <summary>Why a filter has let nobody through; null if it has turned nothing away.</summary>
    public static string? OfNobody(PersonFilter filter) => filter switch
    {
        { TooUnsure: > 0 } => "every person so far was less certain than tracks.min_confidence. Lower it.",
        { OfOtherClasses: > 0 } => "no object so far was a person. The classes seen are "
            + $"{string.Join(", ", filter.OtherClasses.Select(name => $"'{name}'"))}; if one of them is people, "
            + "add it to tracks.classes.",
        _ => null,
    };

    /// <summary>Notes that the trouble holds now, and returns whether it is time to <see cref="Raise"/> it.</summary>
    public bool IsDue(double nowS)
    {
        sinceS ??= nowS;
        return Text is null && Math.Abs(nowS - sinceS.Value) >= patienceS;
    }

    public void Raise(double nowS, string text)
    {
        Text = text;
        if (Math.Abs(nowS - toldS) >= RepeatS)
        {
            toldS = nowS;
            warn(text);
        }
    }

    public void End() => (sinceS, Text) = (null, null);
}

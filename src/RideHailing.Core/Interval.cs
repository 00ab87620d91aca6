namespace RideHailing.Core;

/// <summary>A stretch of time or distance. It is empty unless <paramref name="From"/> is the less.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
internal readonly record struct Interval(double From, double To)
{
    public bool IsEmpty => !(From < To);

    public Interval Overlap(Interval other) => new(Math.Max(From, other.From), Math.Min(To, other.To));
}

namespace RideHailing.Core.Sensing;

/// <summary>What became of the people whom trackers reported. Someone counted on several links is one person.</summary>
internal sealed class PeopleTally
{
    public static readonly UncountedReason[] Reasons = Enum.GetValues<UncountedReason>();

    private readonly long[] uncounted = new long[Reasons.Length];
    private readonly long[] moving = new long[Reasons.Length];

    public long Counted { get; set; }

    public long Seen => Counted + uncounted.Sum();

    public long Uncounted(UncountedReason reason) => uncounted[(int)reason];

    /// <summary>Those of <see cref="Uncounted"/> who went further than a ghost or a fidget does.</summary>
    public long Moving(UncountedReason reason) => moving[(int)reason];

    public void Add(UncountedReason reason, bool moved)
    {
        uncounted[(int)reason]++;
        moving[(int)reason] += moved ? 1 : 0;
    }

    public PeopleTally Plus(PeopleTally other) => Combine(other, 1);

    public PeopleTally Minus(PeopleTally other) => Combine(other, -1);

    private PeopleTally Combine(PeopleTally other, int sign)
    {
        var sum = new PeopleTally { Counted = Counted + (sign * other.Counted) };
        for (var i = 0; i < Reasons.Length; i++)
        {
            sum.uncounted[i] = uncounted[i] + (sign * other.uncounted[i]);
            sum.moving[i] = moving[i] + (sign * other.moving[i]);
        }

        return sum;
    }
}

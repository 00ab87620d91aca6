using RideHailing.Core.Campus;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Network;

/// <summary>A piece of way between two junctions, standing for both of its directions.</summary>
internal sealed class Stretch(Junction from, Junction to, IEnumerable<Point> bends, WayUse use)
{
    private const double SampleM = 4;

    public Junction From { get; } = from;

    public Junction To { get; } = to;

    public Polyline Path { get; } = new([from.Position, .. bends, to.Position]);

    public WayUse Use { get; set; } = use;

    /// <summary>The roads, as drawn, by which it leaves <see cref="From"/>. See <see cref="TurnRules"/>.</summary>
    public IReadOnlyList<Passage> FromArms { get; set; } = [];

    public IReadOnlyList<Passage> ToArms { get; set; } = [];

    public double LengthM => Path.Length;

    public IEnumerable<Point> Bends => Path.Points.Skip(1).SkipLast(1);

    /// <summary>Places and headings every few metres, both ends among them.</summary>
    public IEnumerable<Pose> Samples
    {
        get
        {
            var steps = Math.Clamp((int)Math.Ceiling(LengthM / SampleM), 1, 200);
            return Enumerable.Range(0, steps + 1).Select(step => Path.At(LengthM * step / steps));
        }
    }

    public Junction Other(Junction end) => end == From ? To : From;

    public IReadOnlyList<Passage> ArmsAt(Junction end) => end == From ? FromArms : ToArms;

    /// <summary>Whether shuttles may drive it away from one of its ends.</summary>
    public bool DrivesFrom(Junction end) => end == From ? Use.Forward : Use.Backward;

    /// <summary>This stretch, or a reversed copy that belongs to no network.</summary>
    public Stretch Leaving(Junction end) => end == From
        ? this
        : new Stretch(To, From, Bends.Reverse(), Use.Reversed()) { FromArms = ToArms, ToArms = FromArms };
}

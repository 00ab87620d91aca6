using System.Runtime.InteropServices;
using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The stretches of links that one sensor sees. They are worked out again only when it moves.</summary>
/// <param name="around">The links near it, which must have been moved to each footprint first.</param>
/// <param name="partly">Whether any line along a corridor will do where no stretch is wholly in view.</param>
internal sealed class LinksInView(NearbyLinks around, bool partly)
{
    private readonly List<Seen> links = [];
    private readonly List<Interval> stretches = [];
    private readonly List<Interval> scratch = [];
    private Footprint footprint;

    public int Count => links.Count;

    public Link LinkAt(int index) => links[index].Link;

    /// <summary>In metres along the link, and in order.</summary>
    public ReadOnlySpan<Interval> StretchesAt(int index) =>
        CollectionsMarshal.AsSpan(stretches)[links[index].Stretches];

    /// <inheritdoc cref="Footprint.ReachesBothSides"/>
    public bool IsWholeAt(int index)
    {
        ref var seen = ref CollectionsMarshal.AsSpan(links)[index];
        return seen.IsWhole ??= footprint.ReachesBothSides(around.Segments[seen.Segments], scratch);
    }

    public void Look(Footprint from)
    {
        // Surveyed ground grows while the sensor stands.
        if (from == footprint && from.Ground is null)
        {
            return;
        }

        footprint = from;
        links.Clear();
        stretches.Clear();
        var segments = around.Segments;
        for (var (first, end) = (0, 0); first < segments.Length; first = end)
        {
            var link = segments[first].Link;
            while (end < segments.Length && segments[end].Link == link)
            {
                end++;
            }

            if (from.Clip(segments[first..end], partly, scratch) > 0)
            {
                var start = stretches.Count;
                foreach (var stretch in CollectionsMarshal.AsSpan(scratch))
                {
                    stretches.Add(stretch);
                }

                bool? isWhole = !partly && from.Spans(link) ? true : null;
                links.Add(new Seen(link, first..end, start..stretches.Count, isWhole));
            }
        }
    }

    private record struct Seen(Link Link, Range Segments, Range Stretches, bool? IsWhole);
}

using System.Runtime.InteropServices;

namespace RideHailing.Core.Campus;

/// <summary>Finds the pieces of links near a point, in time that hardly grows with the map.</summary>
internal sealed class SegmentGrid
{
    private const double CellM = 50;

    private readonly List<Segment> segments = [];
    private readonly Dictionary<long, List<int>> cells = [];

    public SegmentGrid(IEnumerable<Link> links)
    {
        foreach (var link in links)
        {
            var startM = 0.0;
            foreach (var (from, to) in link.Path.Points.Zip(link.Path.Points.Skip(1)))
            {
                var length = from.DistanceTo(to);
                Add(new Segment(link, from, (to - from) * (1 / length), length, startM));
                startM += length;
            }

            WidestM = Math.Max(WidestM, link.Spec.WidthM);
        }
    }

    /// <summary>The width of the widest link.</summary>
    public double WidestM { get; }

    /// <summary>
    /// Replaces <paramref name="found"/> with the segments within a radius, ordered by link and then along it.
    /// <paramref name="scratch"/> is the caller's, so that a search allocates nothing.
    /// </summary>
    public void Near(Point centre, double radiusM, List<Segment> found, List<int> scratch)
    {
        // A bit for each segment drops repeats and puts the rest in order.
        CollectionsMarshal.SetCount(scratch, (segments.Count + 31) / 32);
        var marks = CollectionsMarshal.AsSpan(scratch);
        marks.Clear();
        var (right, bottom, top) = (CellOf(centre.X + radiusM), CellOf(centre.Y - radiusM), CellOf(centre.Y + radiusM));
        for (var x = CellOf(centre.X - radiusM); x <= right; x++)
        {
            for (var y = bottom; y <= top; y++)
            {
                cells.TryGetValue(KeyOf(x, y), out var cell);
                foreach (var index in CollectionsMarshal.AsSpan(cell))
                {
                    marks[index >> 5] |= 1 << index;
                }
            }
        }

        found.Clear();
        for (var word = 0; word < marks.Length; word++)
        {
            for (var bits = marks[word]; bits != 0; bits &= bits - 1)
            {
                var segment = segments[(32 * word) + int.TrailingZeroCount(bits)];
                if (segment.IsWithin(radiusM, centre))
                {
                    found.Add(segment);
                }
            }
        }
    }

    private static int CellOf(double metres) => (int)Math.Clamp(Math.Floor(metres / CellM), -1e9, 1e9);

    private static long KeyOf(int x, int y) => (x * 0x1_0000_9E37L) + y;

    private void Add(Segment segment)
    {
        // Pieces no longer than a cell keep a long diagonal from filling its whole bounding box.
        for (var along = 0.0; along < segment.LengthM; along += CellM)
        {
            var a = segment.Start + (segment.Direction * along);
            var b = segment.Start + (segment.Direction * Math.Min(along + CellM, segment.LengthM));
            for (var x = CellOf(Math.Min(a.X, b.X)); x <= CellOf(Math.Max(a.X, b.X)); x++)
            {
                for (var y = CellOf(Math.Min(a.Y, b.Y)); y <= CellOf(Math.Max(a.Y, b.Y)); y++)
                {
                    if (!cells.TryGetValue(KeyOf(x, y), out var cell))
                    {
                        cells[KeyOf(x, y)] = cell = [];
                    }

                    if (cell.Count == 0 || cell[^1] != segments.Count)
                    {
                        cell.Add(segments.Count);
                    }
                }
            }
        }

        segments.Add(segment);
    }
}

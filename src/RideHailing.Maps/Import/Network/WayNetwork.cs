using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>The streets and paths while they are being simplified. It may hold loops and parallel stretches.</summary>
internal sealed class WayNetwork
{
    private readonly Dictionary<Stretch, int> ordinals = [];

    /// <summary>A copy, oldest first, so that the network may change while it is gone through.</summary>
    public List<Stretch> Stretches => [.. ordinals.OrderBy(each => each.Value).Select(each => each.Key)];

    /// <summary>A copy, like <see cref="Stretches"/>.</summary>
    public List<Junction> Junctions => [.. Stretches.SelectMany(each => new[] { each.From, each.To }).Distinct()];

    public int Count => ordinals.Count;

    /// <summary>How many stretches have been added or removed.</summary>
    public int Edits { get; private set; }

    public bool Holds(Stretch stretch) => ordinals.ContainsKey(stretch);

    public Stretch Add(Stretch stretch)
    {
        ordinals.Add(stretch, Edits++);
        stretch.From.Stretches.Add(stretch);
        stretch.To.Stretches.Add(stretch);
        return stretch;
    }

    public void Remove(Stretch stretch)
    {
        Edits++;
        ordinals.Remove(stretch);
        stretch.From.Stretches.Remove(stretch);
        stretch.To.Stretches.Remove(stretch);
    }

    /// <summary>Closes a stretch to shuttles, and removes it if nobody walks it either.</summary>
    public void Close(Stretch stretch)
    {
        stretch.Use = stretch.Use.ClosedToShuttles();
        if (!stretch.Use.Walk)
        {
            Remove(stretch);
        }
    }

    /// <summary>Puts a junction on a stretch, and gives the part that leads up to it.</summary>
    public Stretch Split(Stretch stretch, double alongM)
    {
        var points = stretch.Path.Points;
        var before = 1;
        for (var walked = 0.0; before < points.Count - 1; before++)
        {
            walked += points[before - 1].DistanceTo(points[before]);
            if (walked >= alongM)
            {
                break;
            }
        }

        var middle = new Junction(stretch.Path.At(alongM).Position);
        Remove(stretch);
        Add(new Stretch(middle, stretch.To, points.Skip(before), stretch.Use) { ToArms = stretch.ToArms });
        return Add(new Stretch(stretch.From, middle, points.Take(before), stretch.Use) { FromArms = stretch.FromArms });
    }

    /// <summary>Leads every stretch that ends at one junction on to another instead.</summary>
    public void Merge(Junction gone, Junction kept)
    {
        while (gone != kept && gone.Stretches is [var stretch, ..])
        {
            Remove(stretch);
            var leaving = stretch.Leaving(gone);
            var bends = WithoutDoublingBack(leaving.Path.Points, kept.Position);
            Add(new Stretch(kept, leaving.To, bends, leaving.Use)
            {
                FromArms = leaving.FromArms,
                ToArms = leaving.ToArms,
            });
        }
    }

    /// <summary>Drops the first points for as long as the line is still drawing nearer to its new start.</summary>
    private static IEnumerable<Point> WithoutDoublingBack(IReadOnlyList<Point> points, Point start)
    {
        var first = 0;
        while (first + 1 < points.Count && (points[first + 1] - points[first]).Dot(start - points[first]) > 0)
        {
            first++;
        }

        return points.Skip(first);
    }
}

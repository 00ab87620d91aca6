using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Tests.Core.Sensing;

/// <summary>
/// A sensor that sees 10 m stands where four streets of 14 m meet, so it sees little beyond the junction.
/// </summary>
internal sealed class JunctionCountTests
{
    private const int West = 1;
    private const int East = 2;
    private const int North = 3;

    private static readonly Point[] Places = [new(0, 0), new(-90, 0), new(90, 0), new(0, 90), new(0, -90)];

    private static readonly CampusGraph Crossroads = new(
        Places.Select((place, id) => new Node(id, place)),
        Enumerable.Range(1, 4).SelectMany(id => new LinkSpec[] { new(0, id), new(id, 0) })
            .Select(link => link with { WidthM = 14 }));

    [TestCase(0, 90, 0, East)]
    [TestCase(-5, 5, 90, North)]
    [TestCase(5, -5, 90, North)]
    public void A_walker_counts_on_the_link_that_they_came_by_and_the_one_that_they_left_by(
        double y, double x, double endY, int exit)
    {
        var way = new Polyline([new(-12, y), new(x, y), new(x, endY)]);
        var view = Watching.At(0) with { RangeM = 10 };
        var watching = new Watching(Crossroads);
        for (var t = 0.0; t < 40; t += 0.2)
        {
            var place = way.At(1.4 * t).Position;
            watching.See(t, view, view.Contains(place) ? [new Track(1, place)] : []);
        }

        Assert.That((watching.On(West, 0).Count, watching.On(0, exit).Count), Is.EqualTo((1, 1)));
        Assert.That((watching.Counts().Sum(), watching.People().Seen), Is.EqualTo((2, 1)));
        Assert.That(watching.On(0, 4).WindowS, Is.EqualTo(44).Within(2));
    }

    [Test]
    public void A_view_that_ends_in_the_middle_of_the_junction_gives_no_window_beyond_it()
    {
        var watching = new Watching(Crossroads);
        for (var t = 0.0; t < 20; t += 0.2)
        {
            watching.See(t, Watching.At(-6) with { RangeM = 10 }, []);
        }

        Assert.That((watching.On(West, 0).WindowS > 20, watching.On(0, East).WindowS), Is.EqualTo((true, 0)));
    }
}

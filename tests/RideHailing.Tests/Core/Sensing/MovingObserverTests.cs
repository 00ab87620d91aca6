using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Tests.Core.Sensing;

internal sealed class MovingObserverTests
{
    private static readonly double[] Nobody = [0, 0];
    private static readonly double[] OneEastward = [1, 0];

    [Test]
    public void An_empty_view_adds_window_and_a_silent_tracker_adds_none()
    {
        var watching = new Watching().Parked(0, 100, _ => []).Parked(400, 500, _ => []);

        // Each spell also covers those who were already in view: 39 m, less the second it takes to confirm them.
        Assert.That(watching.On(0, 1).WindowS, Is.EqualTo(2 * (100 + (38.7 / 1.4) - 2)).Within(2));
        Assert.That(watching.Counts(), Is.EqualTo(Nobody));
    }

    [Test]
    public void Driving_covers_the_entry_times_that_it_overtakes_or_meets()
    {
        var watching = new Watching(Watching.Street(lengthM: 1000));
        for (var tenth = 0; tenth <= 1000; tenth++)
        {
            watching.See(tenth / 10.0, Watching.At(-200 + (0.4 * tenth)), []);
        }

        var pace = watching.Observer.Speeds.Paces.ToArray().Average();
        Assert.That(watching.On(0, 1).WindowS, Is.EqualTo((38.7 * pace) + (98 * ((4 * pace) - 1))).Within(1).Percent);
        Assert.That(watching.On(1, 0).WindowS, Is.EqualTo((38.7 * pace) + (98 * ((4 * pace) + 1))).Within(1).Percent);
    }

    [Test]
    public void A_walker_is_counted_once_however_often_their_id_changes([Values(0.1, 0.5, 7, 1000)] double everyS) =>
        Assert.That(Counts(t => [Walker(t, id: 1 + (ulong)(t / everyS))]), Is.EqualTo(OneEastward));

    [Test]
    public void A_walker_who_is_hidden_for_a_while_and_returns_under_another_id_is_counted_once() =>
        Assert.That(Counts(t => t is > 10 and < 18 ? [] : [Walker(t, id: t < 15 ? 1UL : 2)]), Is.EqualTo(OneEastward));

    [TestCase(Track.NoId)]
    [TestCase(7UL)]
    public void People_abreast_and_passing_are_told_apart_without_usable_ids(ulong id)
    {
        var counts = Counts(t =>
            [Walker(t, id), Walker(t, id, y: 0.7), Walker(t, id, y: 1.4), new(id, new(20 - (1.2 * t), -0.6))]);

        Assert.That(counts, Is.EqualTo(new[] { 3, 1 }));
    }

    [Test]
    public void An_id_that_leaps_20_m_makes_no_phantom([Values(8.1, 1000)] double backS)
    {
        Assert.That(Counts(t => [Walker(t > 8 && t <= backS ? t + (20 / 1.4) : t)]), Is.EqualTo(OneEastward));
        Assert.That(Counts(t => [new(1, new(t > 8 && t <= backS ? 10 : -10, 0))]), Is.EqualTo(Nobody));
    }

    [Test]
    public void An_id_that_passes_to_a_newcomer_as_its_owner_leaves_is_a_second_walker() =>
        Assert.That(Counts(t => [Walker(t < 28.5 ? t : t - 28.5)]), Is.EqualTo(new[] { 2, 0 }));

    [Test]
    public void An_id_twice_in_a_message_and_a_nan_make_no_phantom([Values(0, 3)] double apartM)
    {
        var counts = Counts(t => [Walker(t), Walker(t, y: apartM), new(2, new(double.NaN, t))]);

        Assert.That(counts, Is.EqualTo(OneEastward));
    }

    [Test]
    public void Ghosts_are_not_counted()
    {
        var random = new Random(1);
        var watching = new Watching().Parked(0, 600, t =>
        [
            new(Track.NoId, new((40 * random.NextDouble()) - 20, (40 * random.NextDouble()) - 20)),
            .. t % 10 < 0.75 ? [Walker(10 + (t % 10), id: 1 + (ulong)(t / 10))] : Array.Empty<Track>(),
        ]);

        Assert.That(watching.Counts(), Is.EqualTo(Nobody));
    }

    [Test]
    public void People_who_stand_with_20_cm_of_jitter_are_not_counted()
    {
        var random = new Random(1);
        double Jitter() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.2);
        var watching = new Watching().Parked(
            0, 600, _ => Enumerable.Range(1, 5).Select(n => new Track((ulong)n, new((3 * n) + Jitter(), Jitter()))));

        Assert.That(watching.Counts(), Is.EqualTo(Nobody));
    }

    [Test]
    public void People_who_cross_or_cycle_are_not_counted_even_if_the_cyclist_slows()
    {
        Assert.That(Counts(t => [new(1, new(0.3 * t, -20 + (1.4 * t)))]), Is.EqualTo(Nobody));
        Assert.That(Counts(t => [new(1, new(t < 4 ? -20 + (5 * t) : 2 * (t - 4), 0))]), Is.EqualTo(Nobody));
    }

    [Test]
    public void Someone_who_paces_to_and_fro_is_counted_once_each_way() =>
        Assert.That(Counts(t => [new(1, new(1.4 * Math.Abs((t % 12) - 6), 0))]), Is.EqualTo(new[] { 1, 1 }));

    [Test]
    public void Someone_who_walks_beside_no_link_is_a_stray()
    {
        var watching = new Watching().Parked(0, 40, t => [Walker(t, y: 9)]);

        Assert.That(watching.Counts(), Is.EqualTo(Nobody));
        Assert.That(watching.People().Uncounted(UncountedReason.OnNoLink), Is.EqualTo(1));
    }

    [Test]
    public void Someone_who_weaves_between_parallel_links_is_counted_on_one()
    {
        var campus = new CampusGraph(
            [new Node(0, new(-99, 2)), new Node(1, new(99, 2)), new Node(2, new(-99, -2)), new Node(3, new(99, -2))],
            [new LinkSpec(0, 1), new LinkSpec(2, 3)]);

        var counts = new Watching(campus).Parked(0, 40, t => [Walker(t, y: Math.Sin(t / 2))]).Counts();

        Assert.That(counts.Sum(), Is.EqualTo(1));
    }

    [Test]
    public void From_a_junction_of_wide_streets_a_walker_who_turns_the_corner_is_counted_on_the_two_that_they_walk()
    {
        Point[] places = [new(0, 0), new(-150, 0), new(150, 0), new(0, 150)];
        var campus = new CampusGraph(
            places.Select((place, id) => new Node(id, place)),
            Enumerable.Range(1, 3).SelectMany(id => new LinkSpec[] { new(0, id), new(id, 0) })
                .Select(link => link with { WidthM = 44 }));

        // Along the south pavement, over the street, and up the east pavement of the next.
        var watching = new Watching(campus).Parked(
            0, 50, t => [t < 20 ? Walker(t, y: -8) : new(1, new(8, -8 + (1.4 * (t - 20))))]);

        Assert.That((watching.On(1, 0).Count, watching.On(0, 3).Count, watching.Counts().Sum()), Is.EqualTo((1, 1, 2)));
    }

    [Test]
    public void A_street_with_one_pavement_out_of_range_gives_neither_count_nor_window()
    {
        var watching = new Watching(Watching.Street(widthM: 16));
        for (var t = 0.0; t < 40; t += 0.25)
        {
            watching.See(t, Watching.At(0, 17), [Walker(t, y: 7)]);
        }

        Assert.That(watching.On(0, 1), Is.EqualTo((0, 0)));
    }

    [Test]
    public void When_time_runs_back_and_the_same_ids_return_nothing_is_lost_or_doubled()
    {
        var once = new Watching().Parked(100, 140, t => [Walker(t - 100)]);
        var first = once.On(0, 1);

        once.Parked(100, 140, t => [Walker(t - 100)]);

        Assert.That(once.On(0, 1).WindowS, Is.EqualTo(first.WindowS).Within(1));
        Assert.That(once.Counts(), Is.EqualTo(OneEastward));
        Assert.That(once.Parked(5, 45, t => [Walker(t - 5)]).On(0, 1).Count, Is.EqualTo(2));
    }

    private static Track Walker(double timeS, ulong id = 1, double y = 0) => new(id, new Point(-20 + (1.4 * timeS), y));

    private static double[] Counts(Func<double, IEnumerable<Track>> tracksAt) =>
        new Watching().Parked(0, 40, tracksAt).Counts();
}

using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;

namespace RideHailing.Tests.Core.Sensing;

internal sealed class PeopleRegisterTests
{
    private static IEnumerable<TestCaseData> Passers()
    {
        static TestCaseData Case(UncountedReason reason, string mend, Func<double, Point?> placeAt) =>
            new TestCaseData(reason, mend, placeAt).SetArgDisplayNames($"{reason}, {mend}");

        yield return Case(UncountedReason.Standing, "walker.min_speed_mps", t => new(0.2 * t, 0));
        yield return Case(UncountedReason.Crossing, "Add the ways", t => new(0, -20 + (1.4 * t)));
        yield return Case(UncountedReason.TooFast, "walker.max_speed_mps", t => new(-20 + (5 * t), 0));
        yield return Case(UncountedReason.TooFast, "in metres", t => new(-20 + (30 * t), 0));
        yield return Case(
            UncountedReason.TooBrief, "sensor.max_gap_s", t => t % 4 < 0.5 ? new(-20 + (1.4 * t), 0) : null);
        yield return Case(UncountedReason.OutsideFootprint, "tracks.range_m", t => new(25 + (1.4 * t), 0));
        yield return Case(UncountedReason.OnNoLink, "width_m", t => new(-20 + (1.4 * t), 9));
        yield return Case(UncountedReason.Unplaced, "positions are numbers", t => new(double.NaN, t));
    }

    [TestCaseSource(nameof(Passers))]
    public void Someone_who_is_not_counted_is_tallied_once_with_the_reason_and_the_mend(
        UncountedReason reason, string mend, Func<double, Point?> placeAt)
    {
        var tally = new Watching().Parked(0, 28, t => placeAt(t) is { } place ? [new(1, place)] : []).People();

        Assert.That((tally.Seen, tally.Uncounted(reason)), Is.EqualTo((1, 1)), UncountedWords.Summary(tally));
        Assert.That(CountingAdvice.OfPeople(tally, new()).Single(), Does.Contain(mend));
    }

    [Test]
    public void Those_who_stand_are_tallied_half_a_minute_after_they_go_and_bring_no_warning()
    {
        var watching = new Watching().Parked(0, 60, t => t < 40 ? [new(1, new(3, 0)), new(2, new(6, 0))] : []);
        var tally = watching.Observer.People.Tally;
        Assert.That(tally.Seen, Is.Zero);

        watching.Parked(60.1, 80, _ => []);

        Assert.That((tally.Seen, tally.Uncounted(UncountedReason.Standing)), Is.EqualTo((2, 2)));
        Assert.That(CountingAdvice.OfPeople(tally, new()), Is.Empty);
    }

    [Test]
    public void Someone_whom_two_sensors_see_under_ids_that_change_is_one_person()
    {
        var watching = new Watching();
        for (var tenth = 0; tenth < 600; tenth++)
        {
            var id = 10 * (ulong)(1 + (tenth / 70));
            Track[] tracks = [new(id, new(-40 + (0.14 * tenth), 0)), new(id + 1, new(5, 4))];
            watching.See(tenth / 10.0, Watching.At(0), tracks, sensor: tenth % 2);
        }

        Assert.That(
            UncountedWords.Summary(watching.People()),
            Is.EqualTo("2 people seen, 1 counted. Not counted: 1 standing."));
    }

    [Test]
    public void A_newcomer_who_appears_where_someone_has_just_left_is_another_person()
    {
        var watching =
            new Watching().Parked(0, 20, t => [t < 10 ? new(1, new(1.4 * t, 0)) : new(2, new(28 - (1.4 * t), 0.2))]);

        Assert.That(UncountedWords.Summary(watching.People()), Is.EqualTo("2 people seen, 2 counted."));
    }

    [Test]
    public void One_pavement_is_counted_only_when_the_settings_ask([Values] bool partly)
    {
        var watching = new Watching(Watching.Street(widthM: 16), new SensorSettings { PartialView = partly });
        for (var t = 0.0; t < 40; t += 0.25)
        {
            watching.See(t, Watching.At(0, 17), [new(1, new(-20 + (1.4 * t), 7))]);
        }

        var advice = CountingAdvice.OfPeople(watching.People(), new()).SingleOrDefault();
        Assert.That((watching.On(0, 1).Count, watching.On(0, 1).WindowS > 40), Is.EqualTo((partly ? 1 : 0, partly)));
        Assert.That(advice, partly ? Is.Null : Does.Contain("-p sensor.partial_view:=true"));
    }

    [Test]
    public void A_street_whose_far_pavement_is_out_of_range_is_warned_of([Values(20, 50)] double widthM)
    {
        var watching = new Watching(Watching.Street(widthM: widthM)).Parked(0, 30, _ => []);

        Assert.That(
            CountingAdvice.OfSensors(watching.Observer).SingleOrDefault(),
            widthM < 40 ? Is.Null : Does.Contain("both edges of the street between nodes 0 and 1"));
    }
}

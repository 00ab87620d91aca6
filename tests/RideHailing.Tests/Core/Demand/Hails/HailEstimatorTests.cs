using RideHailing.Core.Demand.Hails;

namespace RideHailing.Tests.Core.Demand.Hails;

public class HailEstimatorTests
{
    private const double HourS = 3600;

    private static WatchedCampus Campus(int seed = 1) => new(Campuses.Grid(6, 5), seed);

    [TestCase(2 / 60.0)]
    [TestCase(0.3)]
    [TestCase(1)]
    [TestCase(6)]
    public void A_watched_kerbs_rate_is_found_from_two_hails_an_hour_to_six_a_minute(double perMin)
    {
        var believed = Enumerable.Range(1, 8).Select(Campus).Average(campus =>
        {
            campus.Serve(8, perMin, 0, 2 * HourS);
            return campus.PerMin(8, 2 * HourS);
        });

        Assert.That(believed / perMin, Is.InRange(0.7, perMin < 0.1 ? 2 : 1.4));
    }

    [TestCase(0.5, 0.3, 0.8)]
    [TestCase(6, 3.5, 12)]
    public void Taking_one_of_a_queue_does_not_hide_the_rest(double perMin, double least, double most)
    {
        // A shuttle comes by every 90 s, and takes one of those who came within a patience. That is under two a minute.
        var believed = Enumerable.Range(1, 6).Select(Campus).Average(campus =>
        {
            for (var timeS = 63.0; timeS < HourS; timeS += 90)
            {
                campus.Watch(8, timeS - WatchedCampus.PatienceS, timeS);
                if (campus.Arrivals(perMin, 0, WatchedCampus.PatienceS).Count > 0)
                {
                    campus.PickUp(8, timeS);
                }
            }

            return campus.PerMin(8, HourS);
        });

        Assert.That(believed, Is.InRange(least, most));
    }

    [Test]
    public void Walkers_point_to_where_their_route_begins_before_anyone_has_hailed([Range(1, 5)] int seed)
    {
        var campus = Campus(seed);
        campus.CountWalkers([7, 8, 9, 15, 21], perMin: 3, 0, 300);

        var stops = campus.At(300).Stops;

        Assert.That(stops[7].MeanPerS, Is.GreaterThan(2 * stops.Where((_, i) => i != 7).Max(stop => stop.MeanPerS)));
    }

    [Test]
    public void A_short_walk_is_traced_on_a_map_where_most_are_long([Values(15, 45)] int side)
    {
        var campus = new WatchedCampus(Campuses.Grid(side, side));
        var origin = (5 * side) + 5;
        campus.CountWalkers([origin, origin + 1, origin + 2], perMin: 3, 0, 300);

        var stops = campus.At(300).Stops;

        var others = stops.Where((_, i) => i != origin).Max(stop => stop.MeanPerS);
        Assert.That(stops[origin].MeanPerS, Is.GreaterThan(2 * others).And.GreaterThan(0.3 / 60));
    }

    [Test]
    public void The_share_who_hail_at_some_stops_sets_what_is_expected_at_another()
    {
        static double AtTheUnwatchedOrigin(double share)
        {
            var campus = Campus();
            foreach (var kerb in (int[])[0, 2, 4, 12, 14, 16])
            {
                campus.Serve(kerb, 4 * share, 0, HourS);
                campus.CountWalkers([kerb, kerb + 1], 4 * (1 - share), 0, HourS);
            }

            campus.CountWalkers([24, 25], 4, 0, HourS);
            return campus.PerMin(24, HourS);
        }

        Assert.That(AtTheUnwatchedOrigin(0.5), Is.GreaterThan(2 * AtTheUnwatchedOrigin(0.03)));
    }

    [Test]
    public void A_swelling_flow_raises_a_kerbs_rate_while_nobody_watches_the_kerb()
    {
        var campus = Campus();
        campus.Serve(7, 0.2, 0, HourS);
        campus.CountWalkers([7, 8, 9], 0.3, 0, HourS);
        var before = campus.PerMin(7, HourS);

        campus.CountWalkers([7, 8, 9], 8, HourS, HourS + 180);

        Assert.That(campus.PerMin(7, HourS + 180), Is.GreaterThan(3 * before));
    }

    [Test]
    public void A_kerb_that_dies_is_given_up_within_ten_minutes_of_watching()
    {
        var campus = Campus();
        campus.Serve(8, 1, 0, HourS);
        campus.Serve(8, 0, HourS, HourS + 600);

        Assert.That(campus.PerMin(8, HourS + 600), Is.LessThan(0.3));
    }

    [Test]
    public void A_stop_that_was_watched_in_vain_grows_worth_another_look()
    {
        var campus = Campus();
        campus.Serve(8, 1, 0, HourS);
        campus.Watch(20, 0, 600);

        Assert.That(campus.PerMin(20, 600), Is.LessThan(0.4 * campus.PerMin(20, HourS)));
    }

    [Test]
    public void What_was_learned_outlasts_the_summing_of_its_minutes()
    {
        var campus = Campus();
        campus.Serve(8, 1, 0, HourS);
        var before = campus.PerMin(8, (3 * HourS) - 1);

        Assert.That(
            campus.PerMin(8, (3 * HourS) + 1),
            Is.GreaterThan(0.5 * before).And.GreaterThan(campus.PerMin(20, (3 * HourS) + 1)));
    }

    [Test]
    public void Callers_count_over_all_the_time_and_hailers_over_the_watch([Values(0, 0.5, 1)] double share)
    {
        // Each of four kerbs has a customer a minute, and is watched for a quarter of the time.
        var campus = Campus();
        foreach (var kerb in (int[])[0, 8, 16, 24])
        {
            for (var fromS = 0.0; fromS < 2 * HourS; fromS += 1200)
            {
                campus.Serve(kerb, 1, fromS, fromS + 300);
                campus.Arrivals(share, fromS + 300, fromS + 1200).ForEach(timeS => campus.PickUp(kerb, timeS));
            }
        }

        campus.Watch(29, 0, HourS);
        campus.Watch(29, HourS, 2 * HourS);
        var beliefs = campus.At(2 * HourS, anyCalls: true);

        Assert.That(beliefs.CallShare, Is.EqualTo(share).Within(0.2));
        Assert.That(
            beliefs.Stops.Where(stop => stop.HasHails).Average(stop => 60 * stop.MeanPerS), Is.InRange(0.5, 1.5));
    }

    [Test]
    public void A_hail_to_a_busy_shuttle_is_not_taken_for_a_call_that_would_have_shown_every_other_stop_empty()
    {
        var campus = Campus();
        campus.Serve(8, 1, 0, 1200);
        campus.PickUp(16, 600);

        Assert.That(campus.At(1200).CallShare, Is.Zero);
        Assert.That(campus.PerMin(16, 1200), Is.InRange(0.1, 3));
    }

    [Test]
    public void Whatever_was_seen_every_belief_is_a_finite_rate([Range(1, 12)] int seed)
    {
        var (campus, random) = (Campus(seed), new Random(seed));
        for (var timeS = 0.0; timeS < HourS; timeS += 300)
        {
            var (kerb, perMin) = (random.Next(5), Math.Pow(10, (5 * random.NextDouble()) - 2));
            campus.Serve(kerb, random.Next(2) * perMin / 10, timeS, timeS + random.Next(1, 300));
            campus.CountWalkers([kerb, kerb + 6], random.Next(2) * perMin, timeS, timeS + random.Next(300));
            campus.PickUp(random.Next(30), timeS);

            Assert.That(campus.At(timeS + 300).Stops, Has.All.Matches<StopDemand>(stop =>
                stop is { Chance: > 0 and <= 1, BusyPerS: > 0 and < 1, Clarity: >= 0 and <= 1 }
                && double.IsFinite(stop.AfterHailPerS + stop.AfterCountPerS)));
        }
    }

    [Test]
    public void A_sum_of_flows_keeps_its_mean_and_explaining_it_is_the_transpose([Range(1, 5)] int seed)
    {
        var random = new Random(seed);
        double[] Draw(int levels)
        {
            double[] belief =
                [.. RateLevels.Flows.PerS.Select((_, i) => i is 0 || i >= levels ? 0 : random.NextDouble())];
            RateLevels.Normalise(belief);
            return belief;
        }

        var (one, other, likelihoods, ofOne) = (Draw(10), Draw(10), Draw(12), new double[12]);
        var sum = one.ToArray();
        FlowSums.Add(sum, other);
        FlowSums.Explain(likelihoods, other, ofOne);

        static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
        var perS = RateLevels.Flows.PerS;
        Assert.That(Dot(sum, perS), Is.EqualTo(Dot(one, perS) + Dot(other, perS)).Within(1e-9));
        Assert.That(Dot(sum, likelihoods), Is.EqualTo(Dot(one, ofOne)).Within(1e-9));
    }
}

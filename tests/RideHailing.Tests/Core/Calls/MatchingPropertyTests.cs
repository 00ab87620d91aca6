using RideHailing.Core.Calls;
using RideHailing.Core.Rides;

namespace RideHailing.Tests.Core.Calls;

internal sealed class MatchingPropertyTests
{
    [Test]
    public void No_itinerary_breaks_a_seat_wait_or_ride_limit_however_long_it_grows()
    {
        var longest = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var draw = new RandomRides(seed);
            var (shuttle, itinerary) = (draw.Shuttle(mostSeats: 8), Itinerary.Empty);
            for (var i = 0; i < 14; i++)
            {
                if (StopOrder.With(itinerary, draw.Ride(true, slackS: 600), shuttle) is var (longer, cost))
                {
                    var judged = RandomRides.Cost(longer.Rides, longer.Stops, shuttle);
                    Assert.That(judged, Is.EqualTo(cost).Within(1e-6), $"Seed {seed}: {longer}");
                    itinerary = longer;
                }
            }

            longest = Math.Max(longest, itinerary.Stops.Count);
        }

        Assert.That(longest, Is.GreaterThan(2 * StopOrder.MostStopsSearched));
    }

    [Test]
    public void A_short_itinerary_is_the_best_of_all_orders_and_is_refused_only_if_none_will_do()
    {
        var answers = new List<bool>();
        for (var seed = 0; seed < 300; seed++)
        {
            var draw = new RandomRides(seed);
            var shuttle = draw.Shuttle(mostSeats: 4);
            var rides = Enumerable.Range(0, 2 + (seed % 3)).Select(_ => draw.Ride(true)).ToList();

            var found = StopOrder.Of(rides.Aggregate(Itinerary.Empty, (all, ride) => all.Append(ride)), shuttle)?.Cost;

            var best = RandomRides.BruteForce(rides, shuttle);
            Assert.That(found ?? -1, Is.EqualTo(best ?? -1).Within(1e-6), $"Seed {seed}");
            answers.Add(best is not null);
        }

        Assert.That(answers.CountBy(feasible => feasible).Select(each => each.Value), Has.Exactly(2).GreaterThan(50));
    }

    [Test]
    public void Sharing_out_a_few_callers_afresh_equals_brute_force([Values] bool withANewcomer)
    {
        var moved = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var draw = new RandomRides(seed);
            var fleet = draw.Fleet(shuttles: 3, callers: withANewcomer ? 3 : 4);
            List<Ride> rides = [.. fleet.SelectMany(each => each.Itinerary.Rides)];
            rides.AddRange(withANewcomer ? [draw.Ride(false)] : []);
            var before = rides.ConvertAll(ride => fleet.FindIndex(each => each.Itinerary.Rides.Contains(ride)));
            var costs = new Dictionary<string, double?>();
            double? CostOf(int shuttle, List<Ride> own) =>
                costs.TryGetValue($"{shuttle} {string.Join(' ', own.Select(ride => ride.Id))}", out var known)
                    ? known
                    : costs[$"{shuttle} {string.Join(' ', own.Select(ride => ride.Id))}"] =
                        RandomRides.BruteForce(own, fleet[shuttle].Outlook!);
            double? Total(Func<int, int> shuttleOf) => Enumerable.Range(0, fleet.Count).Aggregate(
                (double?)Reassignment.MovePrice * before.Where((was, ride) => shuttleOf(ride) != was).Count(),
                (sum, shuttle) => sum + CostOf(shuttle, [.. rides.Where((_, ride) => shuttleOf(ride) == shuttle)]));

            var moves = Reassignment.Of(fleet, rides);

            var best = Enumerable.Range(0, (int)Math.Pow(3, rides.Count))
                .Min(code => Total(ride => code / (int)Math.Pow(3, ride) % 3));
            var found = moves is null ? null : Total(ride => moves.Where(move => move.Ride == rides[ride])
                .Select(move => fleet.FindIndex(each => each.Taker == move.To)).FirstOrDefault(before[ride]));
            Assert.That(found ?? -1, Is.EqualTo(best ?? -1).Within(0.05), $"Seed {seed}");
            moved += moves?.Count > (withANewcomer ? 1 : 0) ? 1 : 0;
        }

        Assert.That(moved, Is.GreaterThan(10));
    }
}

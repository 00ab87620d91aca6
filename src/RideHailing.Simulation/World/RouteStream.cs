using MathNet.Numerics.Distributions;
using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Service;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>One of a scenario's routes, laid on its map, and the people who set out on it.</summary>
internal sealed class RouteStream(RouteGroup group, WalkingRoute route, double startS, LocalClock clock)
{
    public RouteGroup Group { get; } = group;

    public WalkingRoute Route { get; } = route;

    /// <summary>Draws the ends that the scenario leaves open.</summary>
    /// <exception cref="InvalidDataException">A route cannot be laid on the map.</exception>
    public static List<RouteStream> Lay(Scenario scenario, Router walks, Random random)
    {
        var campus = scenario.Campus;
        var (startS, clock) = (scenario.Settings.StartS, scenario.Settings.Fleet.Service.Clock);
        NodeId? Find(int? mapId) =>
            mapId is { } id ? campus.FindNode(id) ?? throw scenario.Refusal($"the map has no node {id}") : null;
        var used = scenario.Routes.Select(group => Find(group.From)).OfType<NodeId>().ToHashSet();
        var streams = new List<RouteStream>();
        foreach (var group in scenario.Routes.SelectMany(group => Enumerable.Repeat(group, group.Count)))
        {
            NodeId[] nodes = [.. group.Anywhere ? campus.NodeIds : campus.Stops];
            random.Shuffle(nodes);

            // Origins are shared only once a small map has run out of them.
            var origins = Find(group.From) is { } from ? [from] : nodes.OrderBy(used.Contains).ToArray();
            var (origin, ends) = origins
                .Select(start => (start, (Find(group.To) is { } to ? [to] : nodes)
                    .Where(end => end != start && walks.From(start).Reaches(end)).ToArray()))
                .FirstOrDefault(choice => choice.Item2.Length > 0);
            if (ends is null)
            {
                throw scenario.Refusal($"nobody can walk from {group.From?.ToString() ?? "any node"} to "
                    + $"{group.To?.ToString() ?? "any other node"} on this map");
            }

            used.Add(origin);
            var route = new WalkingRoute(campus, walks.From(origin).LinksTo(ends[random.Next(ends.Length)]));
            streams.Add(new RouteStream(group, route, startS, clock));
        }

        return streams;
    }

    public double RatePerS(double timeS) =>
        Group.RatePerS(timeS - startS, Group.HourlyFactors.Count == 0 ? 0 : clock.HourOfDay(timeS));

    /// <summary>A Poisson stream at the peak rate, thinned to the rate of the moment.</summary>
    public IEnumerable<(Person Walker, bool Hails)> Draw(Interval span, ScenarioSettings settings, Random random)
    {
        var peak = Group.PeakPerS;
        for (var timeS = span.From; peak > 0 && (timeS += Exponential.Sample(random, peak)) < span.To;)
        {
            var kept = random.NextDouble() * peak < RatePerS(timeS);
            var hails = random.NextDouble() < Group.CustomerShare;
            var walker = Person.Draw(Route, timeS, settings, random);
            if (kept)
            {
                yield return (walker, hails);
            }
        }
    }
}

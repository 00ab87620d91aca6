using RideHailing.Core.Planning;

[assembly: Planner("busiest-stops", typeof(RideHailing.ExamplePlanner.BusiestStops))]

namespace RideHailing.ExamplePlanner;

/// <summary>Gives the most promising stop the nearest free shuttle, and so on down the list.</summary>
internal sealed class BusiestStops : IPlanner
{
    public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet)
    {
        // Hails a second, as if one more had come in one more minute. So a stop that nobody has watched looks good.
        var stops = fleet.Stops.OrderByDescending(stop =>
        {
            var (hails, watchedS) = fleet.HailsAt(stop);
            return (hails + 1) / (watchedS + 60);
        });

        var goals = new Goal?[fleet.Shuttles.Count];
        var free = fleet.Shuttles.Index().Where(shuttle => shuttle.Item.Free).ToList();
        foreach (var stop in stops.Take(free.Count))
        {
            var (index, shuttle) = free.MinBy(each => each.Item.Post == stop ? 0 : fleet.ArrivalS(each.Item, stop));
            free.Remove((index, shuttle));
            goals[index] = shuttle.Post == stop ? null : Goal.WaitAt(stop, "one of the most promising stops");
        }

        return goals;
    }
}

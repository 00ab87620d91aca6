using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>What a map's walks are like if people take the shortest way from anywhere to anywhere else.</summary>
/// <param name="Links">The mean number of links in one.</param>
/// <param name="Ending">The chance that one which is a few links old ends at the node that it comes to.</param>
internal readonly record struct UsualWalk(double Links, double Ending)
{
    // Each costs a search of the map.
    private const int MostOrigins = 8;

    // Counts say most about an origin within this many links of it. On a large map few walks end so soon.
    private const int FewLinks = 4;

    public static UsualWalk On(CampusGraph campus)
    {
        var router = Router.ForWalkers(campus);
        var linksTo = new int[campus.Nodes.Count];
        var walks = new List<int>();
        foreach (var origin in campus.NodeIds.Where(node => node.Index % (1 + (linksTo.Length / MostOrigins)) == 0))
        {
            linksTo[origin.Index] = 0;
            foreach (var step in router.From(origin).Steps)
            {
                linksTo[step.To.Index] = linksTo[step.From.Index] + 1;
                walks.Add(linksTo[step.To.Index]);
            }
        }

        // One more walk of each kind keeps both possible.
        var (ending, goingOn) = (1.0 + walks.Count(n => n == FewLinks), 1.0 + walks.Count(n => n > FewLinks));
        return new(walks.DefaultIfEmpty(1).Average(), ending / (ending + goingOn));
    }
}

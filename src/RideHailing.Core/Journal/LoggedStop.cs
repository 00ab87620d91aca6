using RideHailing.Core.Campus;

namespace RideHailing.Core.Journal;

/// <summary>A stop in the ride log. It has its position, so that it keeps its meaning when the map is edited.</summary>
/// <param name="Node">Its id on the map of the time.</param>
/// <param name="X">In metres.</param>
/// <param name="Y">In metres.</param>
internal readonly record struct LoggedStop(int Node, float X, float Y)
{
    private const double SameM = 30;

    public static LoggedStop Of(Node node) => new(node.MapId, (float)node.Position.X, (float)node.Position.Y);

    /// <summary>
    /// The node of its id if that has not moved far, or else whichever now stands there, if any does.
    /// </summary>
    public NodeId? On(CampusGraph campus)
    {
        var place = new Point(X, Y);
        double ApartM(NodeId node) => campus[node].Position.DistanceTo(place);
        var found = campus.FindNode(Node) is { } same && ApartM(same) <= SameM ? same : campus.NodeIds.MinBy(ApartM);
        return ApartM(found) <= SameM ? found : null;
    }
}

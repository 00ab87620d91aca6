using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Wire;

/// <summary>
/// Turns peers' ROS messages into what the state machines take, and throws <see cref="InvalidDataException"/> for one
/// that no sound peer could have sent. Of a peer on another map only the sender is kept, so that it can be reported.
/// </summary>
internal sealed class FleetDecoder(CampusGraph campus)
{
    public const int MaxMessageBytes = 64 << 10;
    public const int LongestName = 100;
    public const int LongestReason = 200;

    private const int MostRequests = 16;
    private const int MostDigests = 2048;
    private const double FarthestM = 1e8;
    private const double LatestS = 1e11;

    /// <summary>A name must also serve as the namespace of a shuttle's goal topic.</summary>
    public static bool IsName(string name) => name.Length <= LongestName && name.Split('/').All(NodeName.IsToken);

    public FleetMessage Decode(EvidenceMessage message) => From(message.Sender, sender =>
    {
        Require(
            message.Pages.Sum(page => Math.Max(1, page.Cells.Length)) <= EvidenceBatch.MaxCells
            && message.Digests.Length <= MostDigests
            && message.Requests.Length <= MostRequests
            && message.Requests.All(request => request.PageDigests.Length <= ChapterId.PagesIn(request.Hourly)),
            "It holds too many cells, digests or requests.");

        // The ledger judges each cell, and counts those that it refuses.
        return new EvidenceBatch(
            sender,
            Array.ConvertAll(message.Pages, page =>
                new PageCells(new(page.Hourly, page.Number), Array.ConvertAll(page.Cells, Decode))),
            Array.ConvertAll(message.Digests, each => new ChapterDigest(new(each.Hourly, each.Number), each.Digest)),
            Array.ConvertAll(message.Requests, each =>
                new ChapterRequest(each.Peer, new(each.Hourly, each.Number), each.PageDigests)));
    });

    public FleetMessage Decode(ShuttleStatusMessage message) => From(message.Sender, sender =>
    {
        Require(Enum.IsDefined(message.Activity), "Its activity is unknown.");
        Require(
            message is { Sequence: >= 0, OrderNumber: >= 0, Riders: >= 0 }
                and { ReadyInS: >= 0 and < 1e7, EmptyM: >= 0 and < 1e12 },
            "A count, time or distance in it is negative or absurd.");
        return new ShuttleStatus(sender, message.Sequence, message.Activity)
        {
            Pose = message.HasPose ? Decode(message.Pose) : null,
            Goal = message.Goal.Nodes is [] ? null : Decode(message.Goal),
            ReadyAt = message.HasReadyAt ? Node(message.ReadyAt) : null,
            ReadyInS = message.ReadyInS,
            Authority = Decode(message.Authority),
            OrderNumber = message.OrderNumber,
            SelfDispatching = message.SelfDispatching,
            Closures = Decode(message.Closures),
            Avoided = Decode(message.Avoided),
            Riders = message.Riders,
            EmptyM = message.EmptyM,
        };
    });

    public FleetMessage Decode(HeartbeatMessage message) => From(message.Sender, sender =>
        new Heartbeat(sender, ClaimOf(sender, message.Authority), Decode(message.Closures)));

    public FleetMessage Decode(ClockReadingMessage message) => From(message.Sender, sender =>
    {
        Require(Math.Abs(message.NowS) < LatestS && Math.Abs(message.WallS) < LatestS, "A time in it is absurd.");
        return new ClockReading(sender, new RosTime(message.NowS), new RosTime(message.WallS));
    });

    public FleetMessage Decode(RollCallMessage message) => From(message.Sender, sender =>
        new RollCall(sender, ClaimOf(sender, message.Authority), message.Number, message.Shuttles));

    public FleetMessage Decode(GoalOrderMessage message) => From(message.Sender, sender =>
    {
        var goal = Decode(message.Goal);
        Require(goal.Kind != GoalKind.Ride && message.Number > 0, "An order is a route or a wait, numbered from one.");
        var authority = ClaimOf(sender, message.Authority);
        return new GoalOrder(
            sender, authority, message.Number, message.Shuttle, goal, new RosTime(message.Expires.Seconds));
    });

    public static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidDataException(problem);
        }
    }

    private static Cell Decode(CellMessage cell) =>
        new(cell.Source, cell.Subject, cell.Destination, cell.Count, cell.WindowDs, cell.Kind, cell.Slot);

    private static Authority Decode(AuthorityMessage authority) => new(authority.Term, authority.Source);

    private static Authority ClaimOf(Sender sender, AuthorityMessage claim)
    {
        Require(claim.Term > 0 && claim.Source == sender.Source, "Its authority is not its sender's.");
        return Decode(claim);
    }

    private static Pose Decode(PoseMessage pose)
    {
        var (x, y, yaw) = (pose.Position.X, pose.Position.Y, pose.Orientation.Yaw);
        Require(Math.Abs(x) < FarthestM && Math.Abs(y) < FarthestM && double.IsFinite(yaw), "Its pose is absurd.");
        return new Pose(new Point(x, y), yaw);
    }

    public FleetMessage From(SenderMessage message, Func<Sender, FleetMessage> decode)
    {
        Require(IsName(message.Name), $"Its sender's name is not a ROS name of at most {LongestName} characters.");
        var sender = new Sender(message.Name, message.Run, message.Map);
        return sender.Map == campus.Fingerprint ? decode(sender) : new EvidenceBatch(sender, [], [], []);
    }

    public NodeId Node(int mapId) =>
        campus.FindNode(mapId) ?? throw new InvalidDataException($"The map has no node {mapId}.");

    public LinkId[] Decode(LinkMessage[] links)
    {
        Require(links.Length <= Closures.MaxLinks, "It lists too many links.");
        return Array.ConvertAll(links, link => campus.FindLink(Node(link.FromNode), Node(link.ToNode))?.Id
            ?? throw new InvalidDataException($"The map has no link from {link.FromNode} to {link.ToNode}."));
    }

    private Closures Decode(ClosuresMessage closures) =>
        new(closures.Revision, [.. Decode(closures.Links).Distinct().OrderBy(link => link.Index)]);

    private Goal Decode(GoalMessage goal)
    {
        var kind = (GoalKind)goal.Kind;
        Require(Enum.IsDefined(kind) && goal.Reason.Length <= LongestReason, "Its goal's kind or reason is absurd.");
        Require(
            goal.Nodes.Length >= 1 && goal.Nodes.Length <= (kind == GoalKind.Wait ? 1 : campus.Nodes.Count + 100),
            "Its goal has no nodes, or too many.");
        return new Goal(kind, Array.ConvertAll(goal.Nodes, Node), goal.Reason);
    }
}

using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Wire;

/// <summary>Turns what the state machines say into ROS messages, which know nodes by the map's ids.</summary>
internal sealed class FleetEncoder(CampusGraph campus)
{
    public static EvidenceMessage Encode(EvidenceBatch batch) => new(
        Encode(batch.Sender),
        [.. batch.Pages.Select(page => new PageMessage(
            page.Page.Hourly, (int)page.Page.Number, Array.ConvertAll(page.Cells, Encode)))],
        [.. batch.Digests.Select(each => new ChapterDigestMessage(
            each.Chapter.Hourly, (int)each.Chapter.Number, each.Digest))],
        [.. batch.Requests.Select(each => new ChapterRequestMessage(
            each.Peer, each.Chapter.Hourly, (int)each.Chapter.Number, [.. each.PageDigests]))]);

    public static ClockReadingMessage Encode(ClockReading reading) =>
        new(Encode(reading.Sender), reading.Now.Seconds, reading.Wall.Seconds);

    public static RollCallMessage Encode(RollCall roll) =>
        new(Encode(roll.Sender), Encode(roll.Authority), roll.Number, [.. roll.Shuttles]);

    public ShuttleStatusMessage Encode(ShuttleStatus status) => new(
        Encode(status.Sender),
        status.Sequence,
        status.Activity,
        status.Pose is not null,
        PoseMessage.Planar(status.Pose?.Position.X ?? 0, status.Pose?.Position.Y ?? 0, status.Pose?.Yaw ?? 0),
        Encode(status.Goal),
        status.ReadyAt is not null,
        status.ReadyAt is { } node ? campus[node].MapId : 0,
        status.ReadyInS,
        Encode(status.Authority),
        status.OrderNumber,
        status.SelfDispatching,
        Encode(status.Closures),
        [.. status.Avoided.Take(Closures.MaxLinks).Select(Encode)],
        status.Riders,
        status.EmptyM);

    public HeartbeatMessage Encode(Heartbeat heartbeat) =>
        new(Encode(heartbeat.Sender), Encode(heartbeat.Authority), Encode(heartbeat.Closures));

    public GoalOrderMessage Encode(GoalOrder order) => new(
        Encode(order.Sender),
        Encode(order.Authority),
        order.Number,
        order.Shuttle,
        Encode(order.Goal),
        Time.FromSeconds(order.ExpiresAt.Seconds));

    public BeliefsMessage EncodeBeliefs(FleetState fleet, RosTime now)
    {
        var beliefs = fleet.BeliefsAt(now);
        var horizonS = fleet.Settings.Planner.HorizonS;
        var links = campus.Links.Select(link => new LinkBeliefMessage(
            Encode(link.Id),
            beliefs.Evidence.Walkers[link.Id.Index],
            beliefs.Evidence.WindowS[link.Id.Index],
            60 * beliefs.Link(link.Id).Mean));
        var nodes = campus.NodeIds.Select(node => new NodeBeliefMessage(
            campus[node].MapId,
            60 * beliefs.Arrivals(node).Mean,
            beliefs.Fraction(node).Mean,
            beliefs.ExpectedCustomers(node, horizonS)));
        var date = Time.FromSeconds(fleet.Clock.DateOf(now).Seconds);
        return new BeliefsMessage(date, fleet.Ledger.Digest, horizonS, [.. links], [.. nodes]);
    }

    public static SenderMessage Encode(Sender sender) => new(sender.Name, sender.Run, sender.Map);

    private static AuthorityMessage Encode(Authority authority) => new(authority.Term, authority.Source);

    private static CellMessage Encode(Cell cell) =>
        new(cell.Source, cell.Subject, cell.Destination, cell.Count, cell.WindowDs, cell.Kind, cell.Slot);

    private LinkMessage Encode(LinkId link) => new(campus[link].Spec.From, campus[link].Spec.To);

    private ClosuresMessage Encode(Closures closures) => new(closures.Revision, [.. closures.Links.Select(Encode)]);

    private GoalMessage Encode(Goal? goal) => goal is null
        ? new GoalMessage(0, [], "")
        : new GoalMessage(
            (byte)goal.Kind,
            [.. goal.Nodes.Select(node => campus[node].MapId)],
            goal.Reason[..Math.Min(goal.Reason.Length, FleetDecoder.LongestReason)]);
}

using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Lanes;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>What an obstruction means for a vehicle that has come to a point of its lane.</summary>
internal sealed class ObstructionResponse(
    ShuttleAgent agent, LaneBuilder builder, Lane lane, int at, Obstruction obstruction)
{
    /// <summary>A shuttle that cannot come nearer its stop than this has arrived.</summary>
    public const double QueueM = 25;

    // Turning round in a street is worse than waiting a little longer.
    private const double PatienceInStreet = 3;

    /// <summary>Where to stand: with room to pull out, and not part of the way through a turn.</summary>
    public int LastFree => Math.Min(obstruction.First - lane.Span(builder.GapM), lane.StartOfTurn(obstruction.First));

    /// <summary>
    /// The stop line of the last junction before it that has another way out, if that is still ahead.
    /// </summary>
    public int? LastChoice
    {
        get
        {
            int? choice = null;
            var junction = Blockage.Turn is null ? Middle : Middle + lane.Span(builder.JunctionM);
            for (var from = at; lane.NextLinkAfter(from) is { } next && next <= junction; from = next)
            {
                var (link, onward) = (lane[from].Link, lane[next].Link);
                var others = agent.Fleet.Campus.Outgoing(link.To).ToArray().Where(exit => exit != onward);
                choice = others.Any(exit => exit.Drivable && !new Turn(link, exit).IsUTurn)
                    ? builder.StopLineOn(lane, from) ?? next
                    : choice;
            }

            return obstruction.Beyond is RoomBeyond.Lane or RoomBeyond.Nothing ? choice : null;
        }
    }

    /// <summary>False where the costmap has the vehicle itself in an obstacle, which is no fault of a link.</summary>
    public bool IsAhead => obstruction.First > at;

    /// <summary>How many times the usual while to wait before going round. No room to turn is known at once.</summary>
    public double Patience => Blockage.Turn is { IsUTurn: true } ? 0 : LastChoice is null ? PatienceInStreet : 1;

    /// <summary>At a junction it is the turn that cannot be made, and both its links may be sound.</summary>
    public Blockage Blockage
    {
        get
        {
            var span = lane.Span(builder.JunctionM);
            var before = lane[Math.Max(0, Middle - span)].Link;
            var after = lane[Math.Min(lane.Stop, Middle + span)].Link;
            var turn = lane[obstruction.First].Turn is { IsUTurn: true } round ? round
                : lane[Middle].Turn ?? (before.To == after.From ? new Turn(before, after) : null);
            return new Blockage(turn?.To ?? lane[Middle].Link, turn?.From, Seen: true);
        }
    }

    public string Sentence
    {
        get
        {
            var (campus, (link, turnFrom, _)) = (agent.Fleet.Campus, Blockage);
            var place = lane[Middle].Pose.Position;
            var near = $"near ({place.X:F0}, {place.Y:F0})";
            var where = turnFrom is null
                ? $"between nodes {campus[link.From].MapId} and {campus[link.To].MapId}"
                : $"in the turn from node {campus[turnFrom.From].MapId} toward node {campus[link.To].MapId}";
            return !IsAhead ? "The costmap has an obstacle where the shuttle stands."
                : Blockage.Turn is { IsUTurn: true } ? $"There is no room to turn round {near}."
                : $"The lane is blocked {near}, {where}.";
        }
    }

    private int Middle => Math.Min(
        lane.Stop,
        obstruction.Beyond == RoomBeyond.Lane
            ? (obstruction.First + obstruction.Clear) / 2
            : obstruction.First + lane.Span(builder.GapM));

    /// <summary>Whether <see cref="LastFree"/> is the nearest free place to the stop, and near enough.</summary>
    public bool TakesTheStop(bool impassable) =>
        (obstruction.Beyond == RoomBeyond.Stop || impassable) && lane.Stop - LastFree <= lane.Span(QueueM);
}

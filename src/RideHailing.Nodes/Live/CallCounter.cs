using System.Security.Cryptography;
using System.Text;
using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Rides;
using RideHailing.Maps;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>
/// A live coordinator's calls, for its ROS services and the rider's page alike. A rider is known only by a random
/// ticket, of which the fleet keeps only a hash. Use it on the node's thread.
/// </summary>
/// <param name="node">The coordinator's node.</param>
/// <param name="coordinator">Its state machine.</param>
/// <param name="send">Empties the coordinator's outbox.</param>
internal sealed class CallCounter(RosNode node, Coordinator coordinator, Action send)
{
    private readonly Dictionary<RideId, Action> waiting = [];

    public CallBook Book => coordinator.Desk.Book;

    /// <summary>What stands for a ticket in a <see cref="CallTag"/>. Any thread may call it.</summary>
    public static ulong HashOf(string ticket) => BitConverter.ToUInt64(SHA256.HashData(Encoding.UTF8.GetBytes(ticket)));

    /// <summary>Answers once, now or within <see cref="CallDesk.AnswerWithin"/> of the node's own time.</summary>
    public void Ask(CallRideRequest request, Action<CallRideResponse> answer)
    {
        var party = new Party(Math.Max(1, (int)request.People), request.Wheelchair);
        var ((from, fromProblem), (to, toProblem)) = (StopOf(request.FromPlace), StopOf(request.ToPlace));
        var problem = !coordinator.Fleet.Settings.Rides.TakesCalls || !node.Clock.IsRunning
            ? "Calls are not being taken."
            : fromProblem ?? toProblem
            ?? (from == to ? "Those two places have the same stop."
                : !party.IsPossible ? $"A party is at most {Party.MostPeople} people."
                : null);
        if (problem is not null)
        {
            answer(new(false, "", CallWords.No(CallStage.Refused, problem)));
            return;
        }

        var ticket = RandomNumberGenerator.GetHexString(32, lowercase: true);
        var call = coordinator.Desk.Ask(from, to, party, HashOf(ticket), node.Clock.Now);
        waiting[call.Id] = () =>
        {
            call = Book.Find(call.Id) ?? call;
            if (call.Promised || call.HasEnded)
            {
                waiting.Remove(call.Id);
                answer(new(!call.HasEnded, call.HasEnded ? "" : ticket, StatusOf(call)));
            }
        };
        Flush();
    }

    public FollowCallResponse Follow(string ticket) =>
        Find(ticket) is { } call ? new(true, StatusOf(call)) : new(false, CallWords.Unknown);

    /// <summary>It fails once the rider is on board, or the call is over.</summary>
    public FollowCallResponse Cancel(string ticket)
    {
        var cancelled = Find(ticket) is { } call && coordinator.Desk.Cancel(call.Id, node.Clock.Now);
        Flush();
        return Follow(ticket) with { Success = cancelled };
    }

    public CallStatus StatusOf(CallRecord call) => CallWords.Of(call, coordinator, node.Clock.Now);

    /// <summary>Sends the desk's news, and answers those whose answers have come.</summary>
    public void Flush()
    {
        coordinator.Desk.Send(coordinator.Outbox, node.Clock.Now);
        send();
        waiting.Values.ToList().ForEach(check => check());
    }

    private CallRecord? Find(string ticket)
    {
        var hash = HashOf(ticket);
        return Book.Records.FirstOrDefault(call => call.Terms.Call?.Ticket == hash);
    }

    /// <summary>A number is a node's id before it is a name.</summary>
    public (NodeId Stop, string? Problem) StopOf(string place)
    {
        var campus = coordinator.Fleet.Campus;
        if (int.TryParse(place, out var id) && campus.FindNode(id) is { } numbered)
        {
            return (numbered, campus.IsServed(numbered) ? null : $"No shuttle stops at node {id}.");
        }

        var found = campus.Search.Resolve(place);
        return found.Place is { } named && campus.FindNode(named.Node) is { } stop
            ? (stop, null)
            : (default, $"\"{Spelling.Excerpt(place)}\" {found.Problem}.");
    }
}

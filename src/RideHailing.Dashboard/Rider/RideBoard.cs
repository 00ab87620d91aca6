using RideHailing.Core.Calls;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Rider;

/// <summary>Every call at one moment. It never changes, so any thread may answer visitors from it.</summary>
internal sealed class RideBoard
{
    private readonly Dictionary<ulong, (CallRecord Call, RideView View)> rides = [];
    private readonly ServiceRules[] shuttles;

    /// <summary>Call it on the node's thread.</summary>
    /// <param name="coordinator">The node.</param>
    /// <param name="earlier">The last board, whose words for calls that have ended are used again.</param>
    public RideBoard(CoordinatorNode coordinator, RideBoard? earlier)
    {
        foreach (var call in coordinator.Calls.Book.Records)
        {
            var ticket = call.Terms.Call!.Value.Ticket;
            rides[ticket] = call.HasEnded && earlier?.rides.GetValueOrDefault(ticket) is { } known
                && ReferenceEquals(known.Call, call)
                ? known
                : (call, RideView.Of(call, coordinator));
        }

        var (plans, now) = (coordinator.Coordinator.Desk.Plans, coordinator.Node.Clock.Now);
        Unavailable = ServiceWords.Unavailable(coordinator.Fleet, now);
        shuttles =
        [
            .. coordinator.Fleet.Roster.Entries.Select(entry => plans.Of(entry.Status.Sender.Name, now))
                .Where(shuttle => shuttle is { TakesCalls: true, Outlook: not null })
                .Select(shuttle => shuttle!.Outlook!.Rules),
        ];
    }

    /// <inheritdoc cref="ServiceWords.Unavailable"/>
    public string? Unavailable { get; }

    /// <param name="ticket">The hash of a ticket.</param>
    public RideView? Find(ulong ticket) => rides.GetValueOrDefault(ticket).View;

    /// <summary>Why calling again would not help, if no shuttle in service could carry a party when empty.</summary>
    public string? Misfit(Party party) =>
        shuttles.Length == 0 || shuttles.Any(rules => rules.Holds(party.Seats, party.Wheelchairs)) ? null
        : party.Wheelchair && shuttles.All(rules => rules.WheelchairSpaces == 0)
            ? "No shuttle in service has a wheelchair space."
        : "No shuttle in service has room for that many. Call for smaller groups.";
}

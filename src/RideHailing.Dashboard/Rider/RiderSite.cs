using Microsoft.AspNetCore.Http;
using RideHailing.Core.Rides;
using RideHailing.Dashboard.Drawing;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;

namespace RideHailing.Dashboard.Rider;

/// <summary>
/// The public page for calling a shuttle. Whatever says something of a rider travels in a post's body, which no proxy
/// logs. The node's thread sees only the shared board, calls within the limits, and cancellations that are due.
/// </summary>
internal sealed class RiderSite
{
    public static readonly TimeSpan BoardLife = TimeSpan.FromMilliseconds(500);

    private const int ShortestKey = 32;
    private const int LongestKey = 64;

    private static readonly TimeSpan KeyLife = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan StartWithin = TimeSpan.FromSeconds(5);

    private static readonly Reply TooMany = Reply.Text(
        429, "Too many rides have been called just now. Try again in a minute, or hail a shuttle at the kerb.") with
    {
        RetryAfterS = 60,
    };

    private readonly CoordinatorNode coordinator;
    private readonly Site site;
    private readonly Visitors visitors;
    private readonly PublicGate gate;
    private readonly CallLimits limits;
    private readonly Func<Task<RideBoard>> board;
    private readonly Dictionary<string, Task<Reply>> answers = [];
    private readonly Turns turns = new();

    private RiderSite(CoordinatorNode coordinator, RiderPageSettings settings)
    {
        this.coordinator = coordinator;
        var campus = coordinator.Fleet.Campus;
        site = new Site(coordinator.Node, campus, "rider.html");
        visitors = new Visitors([.. settings.ProxyNetworks]);
        gate = new PublicGate(visitors, site);
        limits = new CallLimits(settings);
        RideBoard? latest = null;
        board = site.Share(() => latest = new RideBoard(coordinator, latest), BoardLife);

        site.Queries["/api/hours"] = async _ => Reply.Json(new HoursAnswer((await board()).Unavailable));
        site.Receive<SearchBody>(
            PublicGate.SearchPath, (body, _, _) => Task.FromResult(Reply.Json(PlaceView.Matching(campus, body.Text))));
        site.Receive<CallBody>("/api/call", (body, request, _) => Call(body, visitors.GroupOf(request)));
        site.Receive<TicketBody>(PublicGate.RidePath, (body, request, _) => ForRider(body, request, Show));
        site.Receive<TicketBody>($"{PublicGate.RidePath}/cancel", (body, request, cancel) =>
            ForRider(body, request, _ => turns.Take(() => Cancel(body.Ticket, cancel), cancel)));
    }

    public static (IGate Gate, Site Site) For(CoordinatorNode coordinator, RiderPageSettings settings)
    {
        var riders = new RiderSite(coordinator, settings);
        return (riders.gate, riders.site);
    }

    private Task<Reply> Show(RideView ride) => Task.FromResult(Reply.Json(new RideAnswer(site.Edition, ride)));

    private async Task<Reply> ForRider(TicketBody body, HttpRequest request, Func<RideView, Task<Reply>> answer)
    {
        var hash = CallCounter.HashOf(body.Ticket);
        var ride = (await board()).Find(hash);
        return gate.CheckRider(request, ride is null ? null : hash)
            ?? await (ride is null ? Show(RideView.Unknown) : answer(ride));
    }

    /// <summary>It takes turns, so a ticket that is sent many times at once reaches the node once.</summary>
    private async Task<Reply> Cancel(string ticket, CancellationToken cancel)
    {
        var hash = CallCounter.HashOf(ticket);
        var ride = (await board()).Find(hash);
        var stage = ride is { Waiting: true }
            ? (await site.Run(() => coordinator.Calls.Cancel(ticket), cancel)).Status.Stage
            : ride?.Stage;
        return stage switch
        {
            CallStage.Cancelled => Reply.Outcome(true, "The ride is cancelled."),
            CallStage.OnBoard => Reply.Outcome(false, "The ride has begun, so it cannot be cancelled here."),
            _ => Reply.Outcome(false, "The ride is over already."),
        };
    }

    /// <summary>A phone that lost the answer sends the same key again, and gets the same ride.</summary>
    private async Task<Reply> Call(CallBody body, int group)
    {
        if (body.Key.Length is < ShortestKey or > LongestKey)
        {
            return Reply.Text(400, $"A call's key is {ShortestKey} to {LongestKey} random characters.");
        }

        var rides = await board();
        Task<Reply>? answer;
        lock (answers)
        {
            if (!answers.TryGetValue(body.Key, out answer))
            {
                if (ProblemOf(body, rides) is { } problem)
                {
                    return Reply.Outcome(false, problem);
                }

                var (claim, limit) = limits.Take(group, rides);
                if (claim is null)
                {
                    site.Warn(limit!, $"The rider's page is refusing calls, because of {limit}.");
                    return TooMany;
                }

                answers[body.Key] = answer = Place(body, claim);
                _ = Forget(body.Key);
            }
        }

        return await answer;
    }

    private string? ProblemOf(CallBody body, RideBoard rides)
    {
        var campus = coordinator.Fleet.Campus;
        bool IsServed(int id) => campus.FindNode(id) is { } node && campus.IsServed(node);
        return !IsServed(body.From) || !IsServed(body.To) ? "No shuttle stops there."
            : body.From == body.To ? "Those two places have the same stop."
            : !body.Party.IsPossible ? $"A party is 1 to {Party.MostPeople} people."
            : rides.Misfit(body.Party);
    }

    private async Task<Reply> Place(CallBody body, CallLimits.Claim claim)
    {
        var request = new CallRideRequest($"{body.From}", $"{body.To}", (byte)body.People, body.Wheelchair);
        var answer = new TaskCompletionSource<CallRideResponse>(TaskCreationOptions.RunContinuationsAsynchronously);
        bool Ask()
        {
            coordinator.Calls.Ask(request, answer.SetResult);
            return true;
        }

        ulong? hash = null;
        try
        {
            // A call that a stalled node placed much later would have nobody waiting for its ticket.
            using var late = new CancellationTokenSource(StartWithin);
            await turns.Take(() => site.Run(Ask, late.Token), late.Token);
            var (taken, ticket, status) = await answer.Task;
            hash = taken ? CallCounter.HashOf(ticket) : null;
            return taken ? Reply.Json(new TicketBody(ticket)) : Reply.Outcome(false, status.Message);
        }
        catch (OperationCanceledException)
        {
            return Reply.Outcome(false, "The service is too busy, and no shuttle was called. Please try again.");
        }
        finally
        {
            limits.Settle(claim, hash);
        }
    }

    private async Task Forget(string key)
    {
        await Task.Delay(KeyLife);
        lock (answers)
        {
            answers.Remove(key);
        }
    }

    private sealed record SearchBody(string Text);

    private sealed record TicketBody(string Ticket);

    private sealed record CallBody(string Key, int From, int To, int People, bool Wheelchair)
    {
        public Party Party => new(People, Wheelchair);
    }

    private sealed record HoursAnswer(string? Unavailable);

    private sealed record RideAnswer(string Edition, RideView Ride);
}

using RideHailing.Core.Rides;
using RideHailing.Dashboard.Drawing;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;

namespace RideHailing.Dashboard.Operator;

/// <summary>The commands by which an operator runs the day. Each is logged.</summary>
internal static class OperatorOrders
{
    public static void AddTo(Site site, CoordinatorNode coordinator)
    {
        var desk = coordinator.Operator;
        site.Take<StopCommand>("/api/stop", command =>
        {
            var (done, message) = command.Stopped ? desk.StopFleet() : desk.ResumeFleet();
            return Reply.Outcome(done, message);
        });
        site.Take<SendShuttleRequest>("/api/send", request =>
        {
            var (done, message) = desk.Send(request);
            return Reply.Outcome(done, message);
        });
        site.Take<SetLinkClosedRequest>("/api/link", request =>
        {
            var (done, message) = coordinator.SetLinkClosed(request);
            return Reply.Outcome(done, message);
        });
        site.Take<CloseStreetRequest>("/api/street", request => coordinator.Streets.CloseStreet(request) switch
        {
            { Success: true } answer => Reply.Json(answer),
            var refusal => Reply.Outcome(false, refusal.Message),
        });
        site.TakeLater<CallRideRequest>("/api/book", request => Book(desk, request));
        site.Take<CancelCommand>("/api/cancel-call", command => Cancel(coordinator, command.Ride));
    }

    private static Task<Reply> Book(OperatorDesk desk, CallRideRequest request)
    {
        var outcome = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        desk.Book(request, answer =>
        {
            var (status, inS) = (answer.Status, answer.Status.NextInS);
            outcome.SetResult(answer.Success
                ? Reply.Json(new Booking(status.Message, status.ToNode, double.IsFinite(inS) ? Math.Max(0, inS) : null))
                : Reply.Outcome(false, status.Message));
        });
        return outcome.Task;
    }

    /// <summary>Someone who phoned has no link of their own to cancel with.</summary>
    private static Reply Cancel(CoordinatorNode coordinator, string ride)
    {
        var call = coordinator.Calls.Book.Live.FirstOrDefault(each => StopView.NameOf(each.Id) == ride);
        if (call is not { Terms: Ride { From: { } from } terms }
            || !coordinator.Coordinator.Desk.Cancel(call.Id, coordinator.Node.Clock.Now))
        {
            return Reply.Outcome(false, "That caller is no longer waiting.");
        }

        var campus = coordinator.Fleet.Campus;
        var news = $"The call from {CallWords.NameOf(campus, from)} to {CallWords.NameOf(campus, terms.To)} was "
            + "cancelled.";
        coordinator.Operator.Log(call.Holder?.Name ?? "", news);
        coordinator.Calls.Flush();
        return Reply.Outcome(true, news);
    }

    private sealed record StopCommand(bool Stopped);

    private sealed record CancelCommand(string Ride);

    private sealed record Booking(string Message, int To, double? InS);
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Dashboard.Hosting;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard.Operator;

/// <summary>Calls shuttles' <c>set_in_service</c>. Use it on the node's thread.</summary>
internal sealed class ServiceSwitch(RosNode node, Roster roster, ShuttleReports reports)
{
    private static readonly Duration Patience = Duration.FromSeconds(8);

    private static readonly TimeSpan RetryPeriod = TimeSpan.FromMilliseconds(250);

    private readonly HashSet<string> underWay = [];

    public Task<Reply> Set(string shuttle, bool inService)
    {
        if (!roster.Entries.Any(entry => entry.Status.Sender.Name == shuttle))
        {
            return Task.FromResult(Reply.Outcome(false, "No shuttle of that name has been heard."));
        }

        if (underWay.Contains(shuttle))
        {
            return Task.FromResult(Reply.Outcome(false, $"{shuttle} has yet to answer the last request."));
        }

        var service = reports.HasNoNamespace(shuttle) ? "/set_in_service" : $"/{shuttle}/set_in_service";
        try
        {
            return Call(shuttle, service, new SetBoolRequest(inService));
        }
        catch (IOException error)
        {
            return Task.FromResult(Reply.Outcome(false, $"{shuttle}: {error.Message}"));
        }
    }

    /// <summary>Shuttles with no namespace share the service's name, so only a sole server is asked.</summary>
    private static void Ask(
        ServiceClient<SetBoolRequest, SetBoolResponse> client, SetBoolRequest request, Action<SetBoolResponse?> done)
    {
        try
        {
            if (client.Matched == 1)
            {
                client.Call(request, TimeSpan.FromSeconds(Patience.Seconds), done);
            }
        }
        catch (IOException error)
        {
            done(new(false, error.Message));
        }
    }

    /// <summary>A reply sent just after discovery can be lost, and asking twice does no harm.</summary>
    private Task<Reply> Call(string shuttle, string service, SetBoolRequest request)
    {
        var client = node.Connect<SetBoolRequest, SetBoolResponse>(service);
        var outcome = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        var giveUpAt = node.Clock.Steady + Patience;
        SetBoolResponse? answer = null;
        IDisposable? timer = null;
        underWay.Add(shuttle);
        timer = node.Every(RetryPeriod, () =>
        {
            if (answer is null && node.Clock.Steady <= giveUpAt)
            {
                Ask(client, request, reply => answer ??= reply);
                return;
            }

            timer!.Dispose();
            client.Dispose();
            underWay.Remove(shuttle);
            var news = $"{shuttle}: {answer?.Message ?? $"No answer on {service}. Check its link and its RMW."}";
            node.Log.Info(news);
            outcome.SetResult(Reply.Outcome(answer is { Success: true }, news));
        });
        return outcome.Task;
    }
}

using RideHailing.Core.Fleet;
using RideHailing.Dashboard.Hosting;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard.Operator;

/// <summary>Calls shuttles' <c>set_in_service</c>. Use it on the node's thread.</summary>
internal sealed class ServiceSwitch(RosNode node, Roster roster, ShuttleReports reports)
{
    private const double PatienceS = 8;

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
        var client = node.Connect<SetBoolRequest, SetBoolResponse>(service);
        var outcome = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        var giveUpS = node.Clock.Steady + PatienceS;
        SetBoolResponse? answer = null;
        IDisposable? timer = null;
        underWay.Add(shuttle);

        // A request or reply sent just after discovery can be lost, and asking twice does no harm.
        timer = node.Every(RetryPeriod, () =>
        {
            if (answer is not null || node.Clock.Steady > giveUpS)
            {
                timer!.Dispose();
                client.Dispose();
                underWay.Remove(shuttle);
                var news = $"{shuttle}: {answer?.Message ?? $"No answer on {service}. Check its link and its RMW."}";
                node.Log.Info(news);
                outcome.SetResult(Reply.Outcome(answer is { Success: true }, news));
            }
            else if (client.Matched == 1)
            {
                client.Call(new(inService), TimeSpan.FromSeconds(PatienceS), reply => answer ??= reply);
            }
        });
        return outcome.Task;
    }
}

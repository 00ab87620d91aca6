#nullable enable
using System;
using System.Diagnostics;
using System.Threading.Tasks;
using ride_hailing_msgs.msg;
using ride_hailing_msgs.srv;
using ROS2;

/// <summary>A button and a lamp for the shuttle in whose namespace it runs. Enter is the button.</summary>
internal sealed class HailButton
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Node node = RCLdotnet.CreateNode("hail_button");
    private readonly Client<RequestRide, RequestRide_Request, RequestRide_Response> rides;
    private string? lamp;

    private HailButton()
    {
        rides = node.CreateClient<RequestRide, RequestRide_Request, RequestRide_Response>("request_ride");
        node.CreateSubscription<ShuttleStatus>("/fleet/status", Show);
    }

    /// <summary>Returns when the input ends.</summary>
    public static void Run(int destination)
    {
        var button = new HailButton();
        Console.WriteLine($"Press Enter for a ride to node {destination}, or Ctrl-D to quit.");
        while (button.WaitForPress())
        {
            Console.WriteLine(button.Hail(destination));
        }
    }

    private void Show(ShuttleStatus status)
    {
        var state = status.Activity switch
        {
            ShuttleStatus.UNLOCATED or ShuttleStatus.OUT_OF_SERVICE => "not in service",
            ShuttleStatus.BOARDING or ShuttleStatus.RIDING or ShuttleStatus.ALIGHTING => "taken",
            _ => "free",
        };
        if ($"/{status.Sender.Name}" == node.Namespace && state != lamp)
        {
            lamp = state;
            Console.WriteLine($"The shuttle is {lamp}.");
        }
    }

    private bool WaitForPress()
    {
        var line = Task.Run(Console.ReadLine);
        return SpinUntil(() => line.IsCompleted, TimeSpan.MaxValue) && line.Result is not null;
    }

    private string Hail(int destination)
    {
        if (!SpinUntil(rides.ServiceIsReady, Patience))
        {
            return $"No shuttle is heard in the namespace {node.Namespace}.";
        }

        var answer = rides.SendRequestAsync(new RequestRide_Request { Destination = destination });
        return SpinUntil(() => answer.IsCompleted, Patience)
            ? $"{(answer.Result.Success ? "Accepted" : "Refused")}: {answer.Result.Message}"
            : "The shuttle did not answer.";
    }

    // rcldotnet delivers messages and answers only inside SpinOnce.
    private bool SpinUntil(Func<bool> condition, TimeSpan limit)
    {
        var waited = Stopwatch.StartNew();
        while (!condition() && waited.Elapsed < limit)
        {
            RCLdotnet.SpinOnce(node, timeout: 100);
        }

        return condition();
    }
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Dashboard.Drawing;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Dashboard.Operator;

/// <summary>
/// What shuttles say of themselves on /diagnostics. Every driver on every vehicle may publish there, so it is heard
/// only while a page is open. Use it on the node's thread.
/// </summary>
internal sealed class ShuttleReports(RosNode node, Roster roster)
{
    private static readonly Duration Linger = Duration.FromSeconds(15);
    private static readonly Duration ReportLife = Duration.FromSeconds(10);
    private const int MaxMessageBytes = 64 * 1024;

    private static readonly Qos Listening = Qos.SensorData with { Depth = 256 };

    private readonly Dictionary<string, (string Node, Problem[] Problems, SteadyTime HeardAt)> reports = [];
    private (IEndpoint? Subscription, IDisposable Timer)? listening;
    private SteadyTime wantedAt;

    public void KeepListening()
    {
        wantedAt = node.Clock.Steady;
        listening ??= (Subscribe(), node.Every(TimeSpan.FromSeconds(Linger.Seconds), StopIfUnwanted));
    }

    /// <summary>Null if the shuttle's own report has not been heard of late.</summary>
    public Problem[]? ProblemsOf(string shuttle) =>
        reports.TryGetValue(shuttle, out var report) && node.Clock.Steady - report.HeardAt <= ReportLife
            ? report.Problems
            : null;

    /// <summary>Whether the shuttle is known to go by its node's name, for want of a namespace.</summary>
    public bool HasNoNamespace(string shuttle) => reports.GetValueOrDefault(shuttle).Node == $"/{shuttle}";

    /// <summary>A security policy may forbid it, and the rest of the page does without.</summary>
    private IEndpoint? Subscribe()
    {
        try
        {
            return node.Subscribe("/diagnostics", MessageType.Of<DiagnosticArray>().Name, Listening, Hear);
        }
        catch (IOException error)
        {
            node.Log.Warn($"The operator view cannot show the shuttles' diagnostics. {error.Message}");
            return null;
        }
    }

    private void StopIfUnwanted()
    {
        if (node.Clock.Steady - wantedAt >= Linger && listening is var (subscription, timer))
        {
            subscription?.Dispose();
            timer.Dispose();
            listening = null;
            reports.Clear();
        }
    }

    private void Hear(ReadOnlySpan<byte> message)
    {
        // Our own reports are short. A long one is another package's, and no fault.
        if (message.Length > MaxMessageBytes)
        {
            return;
        }

        var statuses = CdrCodec.Decode<DiagnosticArray>(message).Status;
        if (statuses is not [{ HardwareId: ['/', .. var path] sender }, ..]
            || !Array.Exists(statuses, status => status.Name == $"{path}: coordinator"))
        {
            return;
        }

        var shuttle = path.LastIndexOf('/') is > 0 and var slash ? path[..slash] : path;
        if (roster.Entries.Any(entry => entry.Status.Sender.Name == shuttle))
        {
            var problems = Problem.Among(statuses, "peers", "coordinator", ConductWatch.Name);
            reports[shuttle] = (sender, problems, node.Clock.Steady);
        }
    }
}

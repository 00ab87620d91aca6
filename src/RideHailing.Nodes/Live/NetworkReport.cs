using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Nodes.Live;

/// <summary>Makes the <c>network</c> diagnostic: the interfaces that a node uses, or has lost.</summary>
internal static class NetworkReport
{
    public static Func<Health> For(ITransport transport, DdsOptions options)
    {
        if (transport is CycloneTransport embedded)
        {
            return () => embedded.Network is var (words, sound) && sound
                ? new(DiagnosticLevel.Ok, words)
                : new(DiagnosticLevel.Warn, words);
        }

        if (options.LocalhostOnly)
        {
            return () => new(DiagnosticLevel.Ok, "On loopback only.");
        }

        var first = HostInterface.List() ?? [];
        return () => OfMiddleware(first, HostInterface.List() ?? first);
    }

    /// <summary>ROS 2 does not say which interfaces its middleware took, and that never takes another.</summary>
    private static Health OfMiddleware(List<HostInterface> first, List<HostInterface> now)
    {
        var best = now.MaxBy(each => each.Rank);
        var lost = first.FindAll(each => each.Rank == first.Max(other => other.Rank) && !now.Exists(each.IsSameAs));
        return best is not null && !first.Exists(best.IsSameAs) && !first.Exists(each => each.Rank > best.Rank)
            ? new(DiagnosticLevel.Warn, $"{best} came up after the middleware started. Restart the node to use it.")
            : lost.Count > 0 ? new(DiagnosticLevel.Warn, $"{string.Join(" and ", lost)} has gone.")
            : new(DiagnosticLevel.Ok, "The middleware chooses among loopback"
                + $"{string.Concat(first.Select(each => $" and {each}"))}.");
    }
}

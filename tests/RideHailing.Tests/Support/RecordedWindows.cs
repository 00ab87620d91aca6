using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Support;

internal static class RecordedWindows
{
    /// <summary>Adds entry times that were covered at a share of the walking speeds, whatever was before.</summary>
    public static void AddLinkWindow(this EvidenceRecorder recorder, LinkId link, Interval entries, double share) =>
        recorder.WatchLink(link, share, longestWalkS: 0).Cover(entries);
}

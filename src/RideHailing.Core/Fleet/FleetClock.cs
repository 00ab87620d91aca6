using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Turns a node's own time into the fleet's date, which is the median of its nodes' wall clocks. Evidence is filed by
/// that date, so a minority of wrong clocks does no harm. Where the host never calls <see cref="Read"/>, as in the
/// simulator, the node's time is the date.
/// </summary>
internal sealed class FleetClock(Sender self)
{
    /// <summary>A node whose clock is within this of the median keeps to its own.</summary>
    public static readonly Duration Tolerance = Duration.FromSeconds(5);

    private const int MostPeers = 1024;
    private static readonly Duration Jitter = Duration.FromSeconds(1);
    private static readonly Duration Memory = Duration.FromSeconds(3600);
    private static readonly Duration LeastWait = Duration.FromSeconds(4);
    private static readonly Duration LongestWait = Duration.FromSeconds(15);

    private readonly Dictionary<uint, PeerClock> peers = [];
    private RosTime? startedAt;
    private bool hasWaited;

    /// <summary>A wall clock that is earlier than this has not been set, and has no say.</summary>
    public RosTime Earliest { get; set; } = RosTime.Never;

    /// <summary>How far the wall clock has been set forward since the node started.</summary>
    public Duration Step { get; private set; }

    /// <summary>The date less the node's own time.</summary>
    public Duration Offset { get; private set; }

    /// <summary>False while it waits for its peers after a start, and while no clock that it knows is set.</summary>
    public bool KnowsDate { get; private set; } = true;

    /// <summary>Whether any clock that it knows is set.</summary>
    public bool IsSet { get; private set; } = true;

    /// <summary>How far this node's wall clock is ahead of the date.</summary>
    public Duration Skew => Step - Offset;

    /// <summary>The same for each peer that has been heard enough.</summary>
    public IEnumerable<(string Name, Duration Skew, RosTime HeardAt)> PeerSkews =>
        Voters.Select(peer => (peer.Sender.Name, peer.Lead!.Value - Offset, peer.HeardAt));

    private IEnumerable<PeerClock> Voters => peers.Values
        .Where(peer => peer.Lead is not null && peer.Sender.Name != self.Name)
        .OrderByDescending(peer => peer.HeardAt.Seconds).DistinctBy(peer => peer.Sender.Name);

    public RosTime DateOf(RosTime now) => now + Offset;

    /// <summary>A silent peer is forgotten only while others speak, so a node out of range keeps the date.</summary>
    public void Hear(ClockReading reading, RosTime now)
    {
        if (peers.TryGetValue(reading.Sender.Source, out var peer))
        {
            peer.Hear(reading, now);
            return;
        }

        if (peers.Count == MostPeers)
        {
            peers.Remove(peers.MinBy(each => each.Value.HeardAt.Seconds).Key);
        }

        peers[reading.Sender.Source] = new PeerClock(reading, now);
    }

    /// <summary>Settles the date anew, and returns what to tell the peers. Call it once a second.</summary>
    /// <param name="now">The node's own time.</param>
    /// <param name="step">The wall clock less that time.</param>
    /// <param name="leader">The source of the coordinator that leads, whose clock settles a tie.</param>
    public ClockReading Read(RosTime now, Duration step, uint leader)
    {
        Step = step;
        startedAt ??= now;
        ForgetTheSilent();
        var votes = Voters.Select(peer => (peer.Sender, Lead: peer.Lead!.Value)).Append((Sender: self, Lead: step))
            .Where(vote => now + vote.Lead >= Earliest).OrderBy(vote => vote.Lead).ToList();
        var median = votes.Count > 0 ? Median(votes, leader) : step;
        var isOwn = (median - step).Abs <= (Offset == step ? Tolerance : Tolerance - Jitter);
        Offset = isOwn ? step : (median - Offset).Abs > Jitter ? median : Offset;
        var agreed = votes.Count > 1 && votes[^1].Lead - votes[0].Lead <= 2 * Tolerance;
        hasWaited |= (now - startedAt.Value).Abs >= (agreed ? LeastWait : LongestWait);
        IsSet = votes.Count > 0;
        KnowsDate = IsSet && hasWaited;
        return new ClockReading(self, now, now + step);
    }

    /// <summary>Of two middle clocks, every node takes the same.</summary>
    private static Duration Median(List<(Sender Sender, Duration Lead)> votes, uint leader)
    {
        var (low, high) = (votes[(votes.Count - 1) / 2], votes[votes.Count / 2]);
        var judge = votes.OrderBy(vote => vote.Sender.Source != leader)
            .ThenBy(vote => vote.Sender.Name, StringComparer.Ordinal).First();
        return judge.Lead <= low.Lead ? low.Lead : high.Lead;
    }

    private void ForgetTheSilent()
    {
        var latest = peers.Values.MaxBy(peer => peer.HeardAt.Seconds)?.HeardAt;
        foreach (var (source, peer) in peers)
        {
            _ = latest - peer.HeardAt > Memory && peers.Remove(source);
        }
    }
}

namespace RideHailing.Nodes.Perception;

/// <summary>
/// Gives the stamps of the empty messages that a tracker leaves out if it is silent when it sees nobody.
/// </summary>
internal sealed class SilenceFiller
{
    /// <summary>A shorter silence is the time between two messages, or one on its way.</summary>
    private const long QuietNs = 2_000_000_000;

    private const long StepNs = 200_000_000;

    /// <summary>A longer step of the clock is a pause in the recording, not an empty street.</summary>
    private const long LongestLullNs = 3_600_000_000_000;

    private long? heardNs;
    private long filledNs;
    private long lagNs;
    private bool wasBehind;

    /// <summary>Notes a real message, and the latest pose's stamp when it came.</summary>
    public void Hear(long stampNs, long? poseNs)
    {
        // One message from the past is a stray, and two are a clock that has gone back.
        var isBehind = stampNs < filledNs;
        if (!isBehind || wasBehind)
        {
            heardNs = filledNs = stampNs;
            lagNs = Math.Clamp(poseNs - stampNs ?? 0, 0, QuietNs);
        }

        wasBehind = isBehind && !wasBehind;
    }

    /// <summary>The next stamp that the pose's clock has left well behind, if there is one.</summary>
    public long? NextBy(long poseNs) => Next(poseNs - lagNs - QuietNs);

    /// <summary>
    /// The next stamp before that of a message which has come, unless the pose shows that to be a stray.
    /// </summary>
    public long? NextBefore(long stampNs, long? poseNs) => stampNs - poseNs > QuietNs ? null : Next(stampNs - StepNs);

    private long? Next(long untilNs)
    {
        var isDue = untilNs - heardNs >= QuietNs && untilNs - filledNs is >= StepNs and <= LongestLullNs;
        return isDue ? filledNs += StepNs : null;
    }
}

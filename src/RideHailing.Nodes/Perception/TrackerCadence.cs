namespace RideHailing.Nodes.Perception;

/// <summary>Notices a tracker that publishes too seldom to be counted by, or only while it sees somebody.</summary>
/// <param name="maxGapS">A longer silence adds no window.</param>
/// <param name="silentWhenEmpty">Whether the settings say that it is silent when it sees nobody.</param>
internal sealed class TrackerCadence(double maxGapS, bool silentWhenEmpty)
{
    /// <summary>While messages still come, fewer gaps than this may be an outage or a slow start.</summary>
    private const int LeastGaps = 3;

    /// <summary>Silence for less than this share of the time hardly changes a rate.</summary>
    private const double TellingShare = 0.05;

    private const double LateS = 0.1;

    private double? latestS;
    private bool wentBack;
    private double? doubtedGapS;
    private long steps;
    private long empties;
    private long gaps;
    private double gapsS;
    private double talkS;

    private bool IsSlow => gaps >= LeastGaps && gaps >= steps / 2.0;

    public void Add(double timeS, bool isEmpty)
    {
        var stepS = timeS - latestS ?? 0;
        empties += isEmpty ? 1 : 0;

        // A gap stands only between steps forward. A stray stamp makes one beside a step back.
        if (doubtedGapS is { } gapS && stepS >= 0)
        {
            gaps++;
            gapsS += gapS;
        }

        doubtedGapS = stepS > maxGapS && !wentBack ? stepS : null;
        wentBack = stepS < -LateS;
        latestS = timeS;
        steps += stepS > 0 ? 1 : 0;
        talkS += stepS > 0 && stepS <= maxGapS ? stepS : 0;
    }

    /// <summary>A tracker may say once that the last person has gone, and be silent from then on.</summary>
    public bool IsAmiss(bool isOver) => IsSlow
        || (!silentWhenEmpty && gaps >= (isOver ? 1 : LeastGaps) && empties <= 2 * (gaps + 1)
            && gapsS >= TellingShare * (gapsS + talkS));

    public string Explain() => IsSlow
        ? $"its messages are {gapsS / gaps:0.#} s apart, which is more than sensor.max_gap_s, so nobody can be "
            + "followed from one to the next. Publish them more often"
            + (gapsS / gaps < 8 ? $", or set -p sensor.max_gap_s:={Math.Ceiling(1.25 * gapsS / gaps)}." : ".")
        : "it falls silent for long gaps and sends no empty messages, so an empty street adds no window and the rates "
            + "come out too high. If the tracker publishes only while it sees somebody, set "
            + "-p tracks.silent_when_empty:=true.";
}

using System.Runtime.Intrinsics;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Follows one rate through the bands, as a hidden Markov chain. The rate holds its level until it jumps, either back
/// to a level that it has had or to one drawn from the campus's. So a belief fades while nobody looks, and a few
/// arrivals overturn it.
/// </summary>
internal sealed class RateFilter(RateLevels levels, EvidenceBands evidence, HailWeights weights)
{
    // The chance that today is unlike earlier days.
    private const double UnusualDay = 0.05;

    // Among the levels that a rate has had, earlier days count as a band for each ten minutes of watch, up to a limit.
    private const double HistoryBands = 20;
    private const double HistoryBandS = 600;

    // A belief is about the time when a shuttle would get there.
    private const double AheadS = 60;

    // Keeps every level possible where no change is looked for.
    private const double LeastJump = 1e-9;

    private readonly double[] likelihoods = new double[EvidenceBands.Count * levels.Count];
    private readonly List<int> watched = [];

    // After each watched band, the part of the belief that stayed and the part that jumped.
    private readonly double[] trail = new double[2 * EvidenceBands.Count * levels.Count];
    private readonly double[] ones = [.. Enumerable.Repeat(1.0, levels.Count)];
    private double historyBands;

    /// <summary>Whether the rate that was last read has any evidence.</summary>
    public bool HasEvidence => watched.Count > 0;

    /// <summary>Takes one rate's tally in each band.</summary>
    public void Read(ReadOnlySpan<RateTally> tallies)
    {
        watched.Clear();
        historyBands = Math.Clamp(tallies[EvidenceBands.History].WindowS / HistoryBandS, 1e-9, HistoryBands);
        for (var band = tallies.Length - 1; band >= 0; band--)
        {
            if (!tallies[band].IsEmpty)
            {
                watched.Add(band);
                levels.Explain(tallies[band], LikelihoodsIn(band));
            }
        }
    }

    /// <summary>Gives the belief about that rate, and returns the log likelihood of its tallies.</summary>
    /// <param name="campus">The chance of each level on this campus.</param>
    /// <param name="jumpsPerS">How often a rate jumps.</param>
    /// <param name="belief">Receives the chance of each level.</param>
    /// <param name="hints">By band, more jumps that are expected at its newer end.</param>
    public double Follow(ReadOnlySpan<double> campus, double jumpsPerS, Span<double> belief, double[]? hints = null)
    {
        campus.CopyTo(belief);
        if (!HasEvidence)
        {
            return 0;
        }

        var chances = Lanes.Of(belief);
        var usual = Lanes.Read(campus);
        Span<Vector256<double>> had = stackalloc Vector256<double>[chances.Length];
        var (bands, likelihood) = (0.0, 1.0);
        for (var step = 0; step < watched.Count; step++)
        {
            var (band, next) = (watched[step], step + 1 < watched.Count ? watched[step + 1] : -1);
            likelihood *= Lanes.Update(belief, LikelihoodsIn(band), belief);
            var weight = band == EvidenceBands.History ? historyBands : 1;
            bands += weight;
            var chance = Math.Max(LeastJump, 1 - Math.Exp(-Jumps(band, next, jumpsPerS, hints)));
            var back = band == EvidenceBands.History ? 0 : weights.Returning;
            var (anew, again) = (chance * (1 - back), chance * back / bands);
            var kept = Lanes.Of(KeptAfter(step));
            var drawn = Lanes.Of(DrawnAfter(step));
            for (var i = 0; i < chances.Length; i++)
            {
                had[i] += weight * chances[i];
                kept[i] = (1 - chance) * chances[i];
                drawn[i] = (anew * usual[i]) + (again * had[i]);
                chances[i] = kept[i] + drawn[i];
            }
        }

        return Math.Log(likelihood);
    }

    /// <summary>
    /// Looks back over the rate that was last followed, and gives by band the jumps at its newer end.
    /// </summary>
    public void FindJumps(Span<double> jumps)
    {
        jumps.Clear();
        Span<double> later = stackalloc double[levels.Count];
        later.Fill(1);
        for (var step = watched.Count - 2; step >= 0 && watched[step] != EvidenceBands.History; step--)
        {
            var (band, next) = (watched[step], watched[step + 1]);
            var held = Lanes.Dot(KeptAfter(step), ones);
            Lanes.Multiply(later, LikelihoodsIn(next), later);
            var (stayed, jumped) = (Lanes.Dot(KeptAfter(step), later), Lanes.Dot(DrawnAfter(step), later));
            var scale = 1 / (stayed + jumped);
            foreach (ref var likelihood in Lanes.Of(later))
            {
                likelihood = (scale * held * likelihood) + Vector256.Create(scale * jumped);
            }

            var perS = Math.Log(1 + (jumped / Math.Max(stayed, 0.01 * jumped)))
                / (evidence.AgeS(band) - evidence.AgeS(next));
            for (var between = band; between > next; between--)
            {
                jumps[between] = perS * (evidence.AgeS(between) - evidence.AgeS(between - 1));
            }
        }
    }

    private Span<double> LikelihoodsIn(int band) => likelihoods.AsSpan(band * levels.Count, levels.Count);

    private Span<double> KeptAfter(int step) => trail.AsSpan(2 * step * levels.Count, levels.Count);

    private Span<double> DrawnAfter(int step) => trail.AsSpan(((2 * step) + 1) * levels.Count, levels.Count);

    /// <summary>The jumps that are expected from one band to a newer one, or to the near future.</summary>
    private double Jumps(int band, int next, double jumpsPerS, double[]? hints)
    {
        if (band == EvidenceBands.History)
        {
            return UnusualDay;
        }

        var hinted = 0.0;
        for (var between = band; hints is not null && between > Math.Max(0, next); between--)
        {
            hinted += hints[between];
        }

        var nextAgeS = next < 0 ? -AheadS : evidence.AgeS(next);
        return Math.Max(hinted, jumpsPerS * (evidence.AgeS(band) - nextAgeS));
    }
}

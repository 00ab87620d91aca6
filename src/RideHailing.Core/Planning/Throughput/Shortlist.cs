namespace RideHailing.Core.Planning.Throughput;

/// <summary>The best few candidates that are worth more than standing still.</summary>
internal sealed class Shortlist(int most)
{
    public int Most => most;

    /// <summary>The best first.</summary>
    public List<Candidate> Candidates { get; } = new(most + 1);

    /// <summary>Returns whether it is among the best so far.</summary>
    public bool Offer(Candidate candidate)
    {
        var rank = Candidates.Count;
        while (rank > 0 && Candidates[rank - 1].Worth < candidate.Worth)
        {
            rank--;
        }

        if (rank == most || !(candidate.Worth > 0))
        {
            return false;
        }

        Candidates.Insert(rank, candidate);
        Candidates.RemoveRange(Math.Min(most, Candidates.Count), Math.Max(0, Candidates.Count - most));
        return true;
    }
}

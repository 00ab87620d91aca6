namespace RideHailing.Core.Demand.Hails;

/// <summary>The pick-ups at one kerb that are not plain arrivals during a watch.</summary>
/// <param name="Queues">Those that may have left others standing.</param>
/// <param name="QueuesS">The time in which those queues formed, in all.</param>
/// <param name="Unwatched">Those made with no free shuttle there, as a caller's is.</param>
internal readonly record struct KerbRides(double Queues, double QueuesS, double Unwatched)
{
    public KerbRides Plus(KerbRides other, double weight) => new(
        Queues + (weight * other.Queues), QueuesS + (weight * other.QueuesS), Unwatched + (weight * other.Unwatched));
}

namespace RideHailing.Core.Demand.Hails;

/// <summary>What is believed of one stop's hails, in the few numbers that a plan needs. Rates are per second.</summary>
/// <param name="Chance">With <paramref name="BusyPerS"/>, the belief as "either that rate, or nobody".</param>
/// <param name="BusyPerS">The rate, if there are hails here at all.</param>
/// <param name="AfterHailPerS">The rate that would be expected after one more hail.</param>
/// <param name="AfterCountPerS">The same, after finding that people do set out from here.</param>
/// <param name="Clarity">From 0 to 1, how much of the doubt about who sets out a passing look would clear.</param>
/// <param name="Hails">The pick-ups in evidence.</param>
internal readonly record struct StopDemand(
    double Chance, double BusyPerS, double AfterHailPerS, double AfterCountPerS, double Clarity, double Hails)
{
    public double MeanPerS => Chance * BusyPerS;

    /// <summary>Whether anyone has hailed there in evidence that still counts.</summary>
    public bool HasHails => Hails > 0.5;

    /// <summary>The belief about a share of these customers.</summary>
    public StopDemand Times(double share) => this with
    {
        BusyPerS = share * BusyPerS,
        AfterHailPerS = share * AfterHailPerS,
        AfterCountPerS = share * AfterCountPerS,
    };
}

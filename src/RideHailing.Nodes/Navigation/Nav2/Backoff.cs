namespace RideHailing.Nodes.Navigation.Nav2;

/// <summary>A pause that starts at a second, and doubles with each failure in a row.</summary>
internal sealed class Backoff(double longestS)
{
    private double failedS;

    public int Failures { get; private set; }

    public double PauseS => Failures == 0 ? 0 : Math.Min(longestS, Math.Pow(2, Failures - 1));

    public void Fail(double nowS) => (Failures, failedS) = (Failures + 1, nowS);

    public void Reset() => Failures = 0;

    /// <summary>A clock that went back ends the pause.</summary>
    public bool IsOver(double nowS) => nowS < failedS || nowS >= failedS + PauseS;
}

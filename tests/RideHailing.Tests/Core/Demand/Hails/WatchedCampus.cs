using MathNet.Numerics.Distributions;
using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Tests.Core.Demand.Hails;

/// <summary>Records evidence as a shuttle does, and gives the beliefs that follow. Times are from 0.</summary>
internal sealed class WatchedCampus(CampusGraph campus, int seed = 1)
{
    public const double PatienceS = 30;
    private const double StartS = 1_800_000_000;

    private readonly Ledger ledger = new(campus, historyDays: 28);
    private readonly EvidenceRecorder recorder = new(source: 64);
    private readonly BeliefSettings settings = new();
    private readonly KerbReach reach = new(campus, VehicleSettings.Point, 20, PatienceS, glimpseS: 14);
    private readonly Random random = new(seed);
    private HailEstimator? estimator;

    public List<double> Arrivals(double perMin, double fromS, double toS)
    {
        var times = new List<double>();
        for (var timeS = fromS; perMin > 0 && (timeS += Exponential.Sample(random, perMin / 60)) < toS;)
        {
            times.Add(timeS);
        }

        return times;
    }

    public void Watch(int kerb, double fromS, double toS) =>
        recorder.WatchKerb(new(kerb), new Interval(StartS + fromS, StartS + toS));

    public void PickUp(int kerb, double timeS)
    {
        var link = campus.Outgoing(new(kerb))[0];
        recorder.AddRide(link.Id, link.To, new RosTime(StartS + timeS));
    }

    /// <summary>There is always a free shuttle at the kerb. Returns the riders a minute.</summary>
    public double Serve(int kerb, double perMin, double fromS, double toS)
    {
        Watch(kerb, fromS, toS);
        var hails = Arrivals(perMin, fromS, toS);
        hails.ForEach(timeS => PickUp(kerb, timeS));
        return 60 * hails.Count / (toS - fromS);
    }

    /// <summary>Every link is watched, and only one stream of people walks, through some nodes.</summary>
    public void CountWalkers(int[] route, double perMin, double fromS, double toS)
    {
        foreach (var link in campus.Links)
        {
            recorder.AddLinkWindow(link.Id, new Interval(StartS + fromS, StartS + toS), 1);
        }

        foreach (var (from, to) in route.Zip(route.Skip(1)))
        {
            Arrivals(perMin, fromS, toS).ForEach(
                timeS => recorder.AddWalker(campus[campus.Link(from, to)], StartS + timeS));
        }
    }

    public HailBeliefs At(double timeS, bool anyCalls = false)
    {
        var now = new RosTime(StartS + timeS);
        ledger.Restore(recorder.TakeChanges(now));
        ledger.Advance(now);
        estimator ??= new HailEstimator(campus, new EvidenceBands(campus, ledger, LocalClock.Utc), settings.Weights);
        return estimator.At(now, settings, reach, anyCalls);
    }

    public double PerMin(int kerb, double timeS) => 60 * At(timeS).Stops[kerb].MeanPerS;
}

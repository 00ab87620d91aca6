using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Sensing;

namespace RideHailing.Tests.Core.Sensing;

/// <summary>An observer on a campus, and the evidence that it has given.</summary>
internal sealed class Watching
{
    private readonly CampusGraph campus;
    private readonly EvidenceRecorder recorder = new(source: 1);
    private readonly Ledger ledger;
    private double nowS;

    public Watching(CampusGraph? campus = null, SensorSettings? settings = null)
    {
        this.campus = campus ?? Street();
        ledger = new Ledger(this.campus, historyDays: 28);
        Observer = new MovingObserver(this.campus, settings ?? new SensorSettings(), recorder);
    }

    public MovingObserver Observer { get; }

    /// <summary>Runs along the x axis from node 0 to node 1, with the origin in its middle.</summary>
    public static CampusGraph Street(double lengthM = 200, double widthM = 10) => new(
        [new Node(0, new(-lengthM / 2, 0)), new Node(1, new(lengthM / 2, 0))],
        [new LinkSpec(0, 1) { WidthM = widthM }, new LinkSpec(1, 0) { WidthM = widthM }]);

    public static Footprint At(double x, double y = 0) => new(new Pose(new Point(x, y), 0), RangeM: 20);

    public void See(double timeS, Footprint footprint, IEnumerable<Track> tracks, int sensor = 0, Pose? odometry = null)
    {
        if (Math.Floor(timeS / 600) != Math.Floor(nowS / 600))
        {
            Collect();
        }

        nowS = timeS;
        Observer.Observe(new TrackFrame(sensor, new RosTime(timeS), footprint, [.. tracks])
        {
            OdometryFrame = odometry is { } pose ? PlanarFrame.At(pose) : null,
        });
    }

    /// <summary>Watches from the origin at 10 Hz.</summary>
    public Watching Parked(double fromS, double toS, Func<double, IEnumerable<Track>> tracksAt)
    {
        for (var tenth = (int)(10 * fromS); tenth <= 10 * toS; tenth++)
        {
            See(tenth / 10.0, At(0), tracksAt(tenth / 10.0));
        }

        return this;
    }

    public (double Count, double WindowS) On(int from, int to)
    {
        Collect();
        var totals = EvidenceTotals.Of(campus, ledger);
        var link = campus.FindLink(campus.FindNode(from)!.Value, campus.FindNode(to)!.Value)!.Id.Index;
        return (totals.Walkers[link], totals.WindowS[link]);
    }

    /// <summary>The walkers on each link, in the campus's order.</summary>
    public double[] Counts() => [.. campus.Links.Select(link => On(link.Spec.From, link.Spec.To).Count)];

    /// <summary>Ends the watch, and gives its tally.</summary>
    public PeopleTally People()
    {
        Observer.Finish();
        return Observer.People.Tally;
    }

    private void Collect()
    {
        ledger.Advance(new RosTime(nowS));
        recorder.TakeChanges(new RosTime(nowS)).ForEach(page => ledger.Merge(page.Page, page.Cells));
    }
}

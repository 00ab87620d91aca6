using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>What the observer keeps for one of a shuttle's sensors.</summary>
internal sealed class SensorChannel
{
    /// <param name="index">Its place among the shuttle's sensors.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">What is assumed of trackers and walkers.</param>
    /// <param name="people">Where its people are accounted for.</param>
    /// <param name="ended">Given each trail as it ends.</param>
    public SensorChannel(
        int index, CampusGraph campus, SensorSettings settings, PeopleRegister people, Action<int, Trail> ended)
    {
        Index = index;
        Stamps = new StampGate(settings.MaxGapS);
        Around = new NearbyLinks(campus);
        InView = new LinksInView(Around, settings.PartialView);
        Trails = new TrailSet(index, settings, Ego, people, trail =>
        {
            Estimator.Add(trail.Transit.Through(trail.Place.Own));
            ended(index, trail);
        });
    }

    public int Index { get; }

    public StampGate Stamps { get; }

    public EgoMotion Ego { get; } = new();

    public TrailSet Trails { get; }

    public NearbyLinks Around { get; }

    public LinksInView InView { get; }

    public FootprintEstimator Estimator { get; } = new();

    /// <summary>That of the latest frame.</summary>
    public Footprint Footprint { get; set; }

    /// <inheritdoc cref="TrackFrame.HeadingRad"/>
    public double HeadingRad { get; set; }

    /// <summary>When it was last asked whether whole corridors are in view.</summary>
    public double WidthsCheckedS { get; set; } = double.NegativeInfinity;

    /// <summary>Ends every trail, and forgets the clock.</summary>
    public void Clear()
    {
        Trails.Clear();
        Stamps.Clear();
        Ego.Clear();
    }
}

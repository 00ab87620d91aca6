namespace RideHailing.Core.Sensing;

/// <summary>
/// A walker on a link, kept so that a later track of them is not counted again. It is reused once they must have left
/// the link.
/// </summary>
internal sealed class Sighting
{
    /// <summary>For each sensor, the trail that was last taken for this walker, and when it was last seen.</summary>
    private readonly (long Serial, double TimeS)[] trails = new (long, double)[TrackFrame.MaxSensors];

    public enum Status
    {
        /// <summary>They are still in the junction where the link starts, and may yet take another.</summary>
        Awaited,

        Counted,

        /// <summary>Their cell of evidence was full.</summary>
        Refused,
    }

    public Status State { get; set; }

    /// <summary>When they entered the link.</summary>
    public double EntryS { get; set; }

    public double TimeS { get; private set; }

    public double AlongM { get; private set; }

    public double SpeedMps { get; set; }

    /// <summary>Whether their speed has gone into the spread of walking speeds.</summary>
    public bool Timed { get; set; }

    public double ExpectedAlongM(double timeS) => AlongM + (SpeedMps * (timeS - TimeS));

    public bool IsOf(int sensor, long serial) => trails[sensor].Serial == serial && serial != 0;

    /// <summary>One sensor never shows one person as two tracks that overlap in time, whatever their stamps.</summary>
    public bool IsBeside(int sensor, Trail trail) =>
        trails[sensor].Serial != 0 && trails[sensor].TimeS >= trail.PreviousS;

    public void See(int sensor, Trail trail, double alongM)
    {
        trails[sensor] = (trail.Serial, trail.LatestS);
        TimeS = trail.LatestS;
        AlongM = alongM;
    }

    public void Clear()
    {
        Array.Clear(trails);
        Timed = false;
        State = Status.Awaited;
    }
}

using RideHailing.Core.Clocks;

namespace RideHailing.Core.Sensing;

/// <summary>Everyone that one sensor saw at one moment. An empty frame is evidence of an empty street.</summary>
/// <param name="sensor">Tells a shuttle's sensors apart: 0 up to, but not including, <see cref="MaxSensors"/>.</param>
/// <param name="time">When it was seen.</param>
/// <param name="footprint">What the sensor could see.</param>
/// <param name="tracks">Read during the call and not kept.</param>
internal readonly ref struct TrackFrame(int sensor, RosTime time, Footprint footprint, ReadOnlySpan<Track> tracks)
{
    public const int MaxSensors = 8;

    public int Sensor { get; } = sensor;

    public double TimeS { get; } = time.Seconds;

    public Footprint Footprint { get; } = footprint;

    public ReadOnlySpan<Track> Tracks { get; } = tracks;

    /// <summary>Where the localiser has the odometry's frame at this moment, if the shuttle has both.</summary>
    public PlanarFrame? OdometryFrame { get; init; }

    /// <summary>The stamp of the shuttle's latest pose when the frame was placed, if its pose has stamps.</summary>
    public double? PoseS { get; init; }

    /// <summary>The way the footprint looks, anticlockwise from the shuttle's straight ahead.</summary>
    public double HeadingRad { get; init; }

    /// <summary>The same frame on a clock that is this far ahead.</summary>
    public TrackFrame Later(Duration by) => new(Sensor, new RosTime(TimeS) + by, Footprint, Tracks)
    {
        OdometryFrame = OdometryFrame,
        PoseS = PoseS + by.Seconds,
        HeadingRad = HeadingRad,
    };
}

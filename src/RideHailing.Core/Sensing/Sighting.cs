namespace RideHailing.Core.Sensing;

/// <summary>A walker who has been counted on a link, kept so that a later track of them is not counted again.</summary>
internal sealed class Sighting(LinkWatch watch)
{
    public LinkWatch Watch { get; } = watch;

    public double TimeS { get; set; }

    public double AlongM { get; set; }

    public double SpeedMps { get; set; }

    /// <summary>For each sensor, the track that was last taken for this walker.</summary>
    public Trail?[] Trails { get; } = new Trail?[TrackFrame.MaxSensors];

    public double ExpectedAlongM(double timeS) => AlongM + (SpeedMps * (timeS - TimeS));
}

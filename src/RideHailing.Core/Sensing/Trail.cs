using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The recent past of one track id.</summary>
internal sealed class Trail
{
    public Lookback<Point> Past { get; } = new();

    public Point Position { get; set; }

    /// <summary>The counted walker that this track was last taken for.</summary>
    public Sighting? Sighting { get; set; }

    public void Reset()
    {
        Past.Clear();
        Sighting = null;
    }
}

using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>One row of a table of tracks.</summary>
/// <param name="TimeS">When.</param>
/// <param name="Holds">Whom it tells of.</param>
/// <param name="Id">A hash of the person's id.</param>
/// <param name="Position">Where they were; NaN where the row names someone and no place.</param>
/// <param name="Sensor">Where the sensor was, if the table says.</param>
internal readonly record struct TrackRow(double TimeS, TrackRow.Content Holds, ulong Id, Point Position, Pose? Sensor)
{
    public enum Content
    {
        /// <summary>It says only that the sensor was looking.</summary>
        Nobody,

        Person,

        /// <summary>Someone of whom the tracker was not sure enough.</summary>
        Doubted,
    }

    public bool IsPlaced => Holds == Content.Person && Position.IsFinite;
}

using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>One row of a table of tracks.</summary>
/// <param name="TimeS">When.</param>
/// <param name="Person">Null in a row that says only that the sensor was looking.</param>
/// <param name="Sensor">Where the sensor was, if the table says.</param>
internal readonly record struct TrackRow(double TimeS, Track? Person, Pose? Sensor);

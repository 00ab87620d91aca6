namespace RideHailing.Tests.Nodes.Replay.Scenes;

internal enum SensorPlacing
{
    AtJunction,
    OnStreet,
    Driving,

    /// <summary>A fixed camera, whose table does not say where it is.</summary>
    SurveyOfJunction,
    SurveyOfStreet,
}

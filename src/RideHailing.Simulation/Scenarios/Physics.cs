namespace RideHailing.Simulation.Scenarios;

/// <summary>What kind of vehicle a scenario's shuttles are.</summary>
internal enum Physics
{
    /// <summary>A point that stops, starts and turns round in no time.</summary>
    Paper,

    /// <summary>A car, as the <c>vehicle</c> settings describe it.</summary>
    Street,
}

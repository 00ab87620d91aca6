namespace RideHailing.Simulation.Scenarios;

/// <summary>Where a scenario's customers come from. In lower case, these are the values of a JSON key.</summary>
internal enum DemandKind
{
    /// <summary>A trip log, or origin-destination counts.</summary>
    Trips,

    /// <summary>Routes whose ends the user named, or that were inferred from measured flows.</summary>
    Routes,

    /// <summary>Routes with ends drawn at random, which say nothing of any real campus.</summary>
    Drawn,
}

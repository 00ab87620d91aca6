namespace RideHailing.Core.Planning;

/// <summary>How the fleet is sent about.</summary>
internal enum PlannerKind
{
    /// <summary>The paper's baseline: always explore.</summary>
    Sensing,

    /// <summary>Eq. 9.</summary>
    ExpectedValue,

    /// <summary>Eq. 16 to 19.</summary>
    ChanceConstrained,

    /// <summary>Ours: the most pick-ups.</summary>
    Throughput,
}

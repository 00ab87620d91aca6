namespace RideHailing.Core.Campus;

/// <summary>A junction or a kerb.</summary>
/// <param name="MapId">Its id in the map file, in messages and in results.</param>
/// <param name="Position">Where it is.</param>
public sealed record Node(int MapId, Point Position)
{
    /// <summary>Whether a shuttle may stand here.</summary>
    public bool MayWait { get; init; } = true;

    /// <summary>What people call it, if the map says.</summary>
    public string? Name { get; init; }

    /// <summary>Whether the map marks it as having room to turn round, as a turning circle has.</summary>
    internal bool TurningPlace { get; init; }

    /// <summary>Whether shuttles are kept here when they are not in service.</summary>
    internal bool IsDepot { get; init; }

    /// <summary>How many shuttles can charge here at once.</summary>
    internal int Chargers { get; init; }
}

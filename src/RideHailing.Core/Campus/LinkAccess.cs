namespace RideHailing.Core.Campus;

/// <summary>Who may use a link.</summary>
public enum LinkAccess
{
    /// <summary>Walkers and shuttles.</summary>
    Both,

    /// <summary>Walkers alone, as on steps.</summary>
    Walkers,

    /// <summary>Shuttles alone, as on a ramp with no pavement.</summary>
    Shuttles,
}

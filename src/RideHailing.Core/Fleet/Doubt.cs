namespace RideHailing.Core.Fleet;

/// <summary>Why a shuttle that has restarted cannot tell whether it may move. The names are stored.</summary>
internal enum Doubt
{
    None,

    /// <summary>It has a store, which it has not yet been able to read.</summary>
    StoreUnread,

    /// <summary>What its store said of its duty is gone.</summary>
    StoreDamaged,

    /// <summary>Its stored ride is so old that the rider may have left.</summary>
    OldRide,
}

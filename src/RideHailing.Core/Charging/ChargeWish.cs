namespace RideHailing.Core.Charging;

/// <summary>What a shuttle asks of whoever plugs it in. The numbers are sent.</summary>
internal enum ChargeWish : byte
{
    None,

    /// <summary>It stands at a charger, and wants to be plugged in or to stay so.</summary>
    Charge,

    /// <summary>It wants to be unplugged, and will then drive off.</summary>
    Leave,
}

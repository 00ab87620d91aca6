namespace RideHailing.Core.Rides;

/// <summary>People who travel together.</summary>
/// <param name="People">All of them.</param>
/// <param name="Wheelchair">Whether one of them needs a wheelchair space in place of a seat.</param>
internal readonly record struct Party(int People, bool Wheelchair = false)
{
    public const int MostPeople = 60;

    public static Party One => new(1);

    public bool IsPossible => People is >= 1 and <= MostPeople;

    public int Seats => People - Wheelchairs;

    public int Wheelchairs => Wheelchair ? 1 : 0;
}

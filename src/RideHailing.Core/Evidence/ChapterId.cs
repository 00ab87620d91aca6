namespace RideHailing.Core.Evidence;

/// <summary>An hour of minute pages or a day of hour pages: the unit in which peers compare what they hold.</summary>
/// <param name="Hourly">Whether its pages span an hour each.</param>
/// <param name="Number">Hours or days since the clock's epoch.</param>
internal readonly record struct ChapterId(bool Hourly, long Number) : IComparable<ChapterId>
{
    public static int PagesIn(bool hourly) => hourly ? 24 : 60;

    public PageId Page(int index) => new(Hourly, (Number * PagesIn(Hourly)) + index);

    public int CompareTo(ChapterId other) => (Hourly, Number).CompareTo((other.Hourly, other.Number));
}

namespace RideHailing.Core.Evidence;

/// <summary>A minute of recent evidence or an hour of older evidence.</summary>
/// <param name="Hourly">Whether the page spans an hour.</param>
/// <param name="Number">Minutes or hours since the clock's epoch.</param>
internal readonly record struct PageId(bool Hourly, long Number)
{
    public int SpanS => Hourly ? 3600 : 60;

    public double StartS => (double)Number * SpanS;

    public ChapterId Chapter => new(Hourly, (long)Math.Floor((double)Number / ChapterId.PagesIn(Hourly)));
}

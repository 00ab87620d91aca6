namespace RideHailing.Maps.Tags;

/// <summary>Why shuttles may not pass.</summary>
/// <param name="Tag">The tag that says so, as <c>key=value</c>.</param>
/// <param name="IsDoubtful">Whether it closes only at times, or was not understood.</param>
internal sealed record Closure(string Tag, bool IsDoubtful = false)
{
    /// <summary>The first closure that is beyond doubt, or else the first.</summary>
    public static Closure? Firmest(params IEnumerable<Closure?> closures) =>
        closures.OfType<Closure>().OrderBy(closure => closure.IsDoubtful).FirstOrDefault();
}

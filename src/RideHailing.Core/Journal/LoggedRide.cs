using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Journal;

/// <summary>One ride, from however many entries tell of it.</summary>
/// <param name="Last">The entry that says how far it got.</param>
/// <param name="AskedAt">When it was first heard of, which for a hail is when it was taken or refused.</param>
/// <param name="PickedUpAt">Null if they never got on, or if that entry was lost.</param>
/// <param name="Wait">From a call to its pick-up. Nobody knows how long a hailer had waited.</param>
internal sealed record LoggedRide(JournalEntry Last, RosTime AskedAt, RosTime? PickedUpAt, Duration? Wait)
{
    public RosTime? EndedAt => Last.State > RideState.OnBoard ? Last.At : null;

    /// <summary>Each ride once, in the order in which they were asked for.</summary>
    public static IEnumerable<LoggedRide> Of(IEnumerable<JournalEntry> entries) => entries
        .Where(entry => entry.Kind == JournalKind.Ride).OrderBy(entry => entry.At.Seconds).ThenBy(entry => entry.Key)
        .GroupBy(entry => entry.Ride).Select(told =>
        {
            RosTime? First(RideState state) => told.FirstOrDefault(entry => entry.State == state)?.At;
            var (asked, boarded) = (First(RideState.Asked), First(RideState.OnBoard));

            // A pick-up overrules a cancellation that came too late. Two clocks may differ by a few seconds.
            var last =
                told.MaxBy(entry => (entry.PickedUp, entry.State > RideState.OnBoard, entry.State == RideState.Done))!;
            return new LoggedRide(
                last, asked ?? told.First().At, boarded, boarded < asked ? Duration.Zero : boarded - asked);
        });
}

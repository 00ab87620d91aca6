using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;

namespace RideHailing.Core.Journal;

/// <summary>One fact of the ride log. It never changes, so logs merge as sets do.</summary>
/// <param name="Kind">Which of the other properties mean anything.</param>
/// <param name="Name">The shuttle that it is about, if any.</param>
internal sealed record JournalEntry(JournalKind Kind, string Name)
{
    public const int LongestText = 300;

    /// <summary>The run of the node that wrote it in the upper half, and a count in the lower.</summary>
    public ulong Key { get; init; }

    /// <summary>The fleet's date.</summary>
    public RosTime At { get; init; }

    public RideId Ride { get; init; }

    public RideState State { get; init; }

    public bool Called { get; init; }

    public bool PickedUp { get; init; }

    public byte People { get; init; }

    public LoggedStop From { get; init; }

    public LoggedStop To { get; init; }

    public float DrivenM { get; init; }

    public float EmptyM { get; init; }

    /// <summary>NaN where it is not known.</summary>
    public float Kwh { get; init; } = float.NaN;

    /// <summary>What was done, or why a ride was refused.</summary>
    public string Text { get; init; } = "";

    /// <summary>The day of UTC.</summary>
    public int Day => (int)Math.Floor(At.Seconds / LocalClock.DayS);

    public static JournalEntry Action(string shuttle, string text) => new(JournalKind.Action, shuttle)
    {
        // Half of a surrogate pair could not be stored.
        Text = text.Length > LongestText
            ? $"{text[..(LongestText - (char.IsLowSurrogate(text[LongestText - 3]) ? 4 : 3))]}..."
            : text,
    };

    public static JournalEntry Of(Ride ride, string shuttle, CampusGraph campus) => new(JournalKind.Ride, shuttle)
    {
        Ride = ride.Id,
        State = ride.State,
        Called = ride.Call is not null,
        PickedUp = ride.HasBoarded,
        People = (byte)ride.Party.People,
        From = LoggedStop.Of(campus[ride.From ?? ride.To]),
        To = LoggedStop.Of(campus[ride.To]),
    };
}

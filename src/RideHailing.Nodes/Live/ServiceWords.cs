using System.Globalization;
using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Live;

/// <summary>Says in words when the service runs, and what a shuttle's errand is.</summary>
internal static class ServiceWords
{
    /// <summary>What riders are told while no ride can be had. Null while the service runs.</summary>
    public static string? Unavailable(FleetState fleet, RosTime now) =>
        fleet.Directives.Stop is not null ? "The service has been stopped for now. No time is set for it to resume."
        : fleet.IsOpen(now) ? null
        : $"The service is closed. It resumes {When(fleet, new(fleet.Hours.Next(fleet.Clock.DateOf(now)).From), now)}.";

    /// <summary>A date by the local clock, such as "at 07:00" or "on Monday at 07:00".</summary>
    public static string When(FleetState fleet, RosTime date, RosTime now)
    {
        var clock = fleet.Hours.Clock;
        var local = DateTime.UnixEpoch.AddSeconds(Math.Round(clock.ToLocal(date.Seconds)));
        var day = (clock.DayOf(date.Seconds).DayNumber - clock.DayOf(fleet.Clock.DateOf(now).Seconds).DayNumber) switch
        {
            0 => "",
            1 => "tomorrow ",
            > 1 and < 7 => $"on {local.DayOfWeek} ",
            _ => $"on {local.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)} ",
        };
        return $"{day}at {local:HH:mm}";
    }

    /// <summary>A sentence for an operator or a driver. Null for a shuttle with no errand.</summary>
    public static string? Errand(ShuttleCondition condition, CampusGraph campus)
    {
        var place = condition.Errand.Node is { } node ? CallWords.NameOf(campus, node) : null;
        return condition switch
        {
            { Wish: ChargeWish.Leave, Plugged: true } => "Waiting to be unplugged.",
            { Wish: ChargeWish.Leave } => "About to leave the charger.",
            { Plugged: true } => "Plugged in.",
            { Wish: ChargeWish.Charge } => "Waiting to be plugged in.",
            { Errand.Kind: ErrandKind.None } => null,
            { IsCutOff: true } => $"No open route leads to {place}.",
            { Errand.Kind: ErrandKind.Charge, IsThere: true } => $"Waiting for a free plug at {place}.",
            { Errand.Kind: ErrandKind.Charge } =>
                place is null ? "Stopping to be charged." : $"Going to charge at {place}.",
            { Errand.Kind: ErrandKind.Post, IsThere: true } => $"Posted at {place}.",
            { Errand.Kind: ErrandKind.Post } => $"Going to its post at {place}.",
            { Errand.Kind: ErrandKind.Depot } => condition.IsThere ? "At the depot." : "Going to the depot.",
            { Errand.Kind: ErrandKind.Break } => condition.IsThere ? "On a break." : "Taking a break after this ride.",
            { Errand.Kind: ErrandKind.Stopped } =>
                condition.IsThere ? "Stopped by an operator." : "Stopping once its riders are off.",
            { IsThere: true } => "Parked until the service opens.",
            _ => place is null
                ? "Finishing its rides, as the service has closed."
                : "Going home, as the service has closed.",
        };
    }
}

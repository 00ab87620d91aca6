using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>What one shuttle writes in the ride log: its rides, the hails that it refuses, and its driving.</summary>
internal sealed class ShuttleDiary(FleetState fleet, BatteryGauge battery)
{
    // Someone who asks again within this time is the same person.
    private static readonly Duration Insistence = Duration.FromSeconds(60);

    // A power cut loses at most this much driving.
    private readonly PeriodicTrigger meters = new(Duration.FromSeconds(120));
    private (Ride Ride, RosTime At)? refused;
    private (double DrivenM, double EmptyM, double Kwh) unwritten;
    private double writtenKwh;
    private int refusals;

    public void Note(Ride ride, RosTime now)
    {
        // The coordinator that a caller asked writes how a call ends before its pick-up.
        if (ride.HasBoarded && fleet.Journal.IsKept)
        {
            fleet.Write(JournalEntry.Of(ride, fleet.Self.Name, fleet.Campus), now);
        }
    }

    public void Refuse(NodeId from, NodeId to, Party party, HailAnswer why, RosTime now)
    {
        var again = refused is var (before, at) && (before.From, before.To) == (from, to)
            && (now - at).Abs < Insistence;
        var ride = new Ride(new RideId(fleet.Self.Source, --refusals), from, to) { Party = party };
        refused = (ride, now);
        if (!again)
        {
            var entry = JournalEntry.Of(ride.Become(RideState.Refused), fleet.Self.Name, fleet.Campus);
            fleet.Write(entry with { Text = $"{why}" }, now);
        }
    }

    public void Drive(double metres, bool empty)
    {
        unwritten.DrivenM += metres;
        unwritten.EmptyM += empty ? metres : 0;
    }

    /// <summary>Writes what has been driven, now and then, and at once when the node stops.</summary>
    public void Meter(RosTime now, bool isLast = false)
    {
        const double JitterM = 5;
        const double TrickleKwh = 0.05;
        unwritten.Kwh = battery.UsedKwh - writtenKwh ?? double.NaN;
        if ((meters.Due(now) || isLast) && (unwritten.DrivenM > JitterM || unwritten.Kwh > TrickleKwh))
        {
            var entry = new JournalEntry(JournalKind.Meter, fleet.Self.Name)
            {
                DrivenM = (float)unwritten.DrivenM,
                EmptyM = (float)unwritten.EmptyM,
                Kwh = (float)unwritten.Kwh,
            };
            fleet.Write(entry, now);
            (unwritten, writtenKwh) = (default, battery.UsedKwh ?? 0);
        }
    }
}

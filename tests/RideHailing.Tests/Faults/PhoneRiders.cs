using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Rides;

namespace RideHailing.Tests.Faults;

/// <summary>
/// People who call, cancel, or never come. They know only what a coordinator shows them, and hold the fleet to its
/// promises: no ride has two shuttles, and each that was accepted ends in a way that its rider can see.
/// </summary>
internal sealed class PhoneRiders(FaultFleet fleet, Dictionary<FaultHost, Conduct> conduct)
{
    private readonly Dictionary<RideId, Phone> phones = [];

    public bool AllKnowTheEnd => phones.Values.All(phone => !phone.Accepted || phone.End is not null);

    /// <summary>How often each thing that can befall a call has.</summary>
    public Dictionary<string, int> Tally { get; } = [];

    public void Call()
    {
        var random = fleet.Random;
        var (from, to) = (random.Next(fleet.Campus.Nodes.Count), random.Next(fleet.Campus.Nodes.Count));
        if (fleet.Coordinators[random.Next(fleet.Coordinators.Count)] is { Coordinator: { } desk } host)
        {
            var party = new Party(random.Next(4) == 0 ? 2 : 1);
            var call = desk.Desk.Ask(new NodeId(from), new NodeId(to), party, (ulong)phones.Count, host.Now);
            if (!call.HasEnded)
            {
                phones[call.Id] = new Phone(host, host.Run, Comes: random.Next(8) > 0);
            }
        }
    }

    public void Step()
    {
        foreach (var (id, phone) in phones)
        {
            CheckItHasOneShuttle(id, phone);
            if (phone.End is null)
            {
                Look(id, phone);
            }
        }

        foreach (var host in fleet.Shuttles)
        {
            if (host.Agent?.Awaited is { } ride && phones[ride.Id] is var phone
                && (phone.RidesIn == host || phone is { Accepted: true, Comes: true, End: null, RidesIn: null }))
            {
                phone.RidesIn = host;
                conduct[host].Meet(ride);
            }
        }
    }

    private static bool Has(Itinerary? itinerary, RideId id) => itinerary?.IndexOf(id) >= 0;

    private void Count(string what) => Tally[what] = Tally.GetValueOrDefault(what) + 1;

    /// <summary>A store counts too, since its shuttle would carry on from it.</summary>
    private void CheckItHasOneShuttle(RideId id, Phone phone)
    {
        FaultHost? holder = null;
        foreach (var host in fleet.Shuttles)
        {
            if (Has(host.Agent?.Duty.Itinerary, id) || Has(host.Disk.Node.Duty.Itinerary, id))
            {
                BrokenPromiseException.Unless(holder is null, "A ride has two shuttles.");
                holder = host;
            }
        }

        if (phone.Accepted && holder is not null && holder != (phone.Holder ?? holder))
        {
            Count("calls handed over");
        }

        phone.Holder = holder ?? phone.Holder;
    }

    /// <summary>The answer comes on the line that asked. After a yes, the ticket works at any coordinator.</summary>
    private void Look(RideId id, Phone phone)
    {
        var desks = fleet.Coordinators.FindAll(host =>
            host.IsUp && (phone.Accepted || (host == phone.Desk && host.Run == phone.Run)));
        foreach (var host in desks)
        {
            var call = host.Coordinator!.Desk.Book.Find(id);
            if (!phone.Accepted && call is { Promised: true, HasEnded: false })
            {
                phone.Accepted = true;
                BrokenPromiseException.Unless(phone.Holder is not null, "A rider was promised a ride that nobody had.");
            }
            else if (call is { HasEnded: true })
            {
                phone.End = call;
                Count(!phone.Accepted ? "calls refused" : $"accepted calls {call.State}");
                BrokenPromiseException.Unless(
                    call.State != RideState.Done || phone.RidesIn is not null, "A rider who never got on has arrived.");
                BrokenPromiseException.Unless(
                    call.Refusal != Refusal.Lost || fleet.Shuttles.Exists(shuttle => shuttle.Run > 1),
                    "A ride was lost, and no shuttle had restarted.");
                return;
            }
            else if (phone is { Accepted: true, RidesIn: null } && fleet.Random.Next(600) == 0)
            {
                host.Coordinator.Desk.Cancel(id, host.Now);
            }
        }

        // Only where every coordinator's store has failed may a rider be told that their ride is unknown.
        if (phone.Accepted && desks.Count == fleet.Coordinators.Count
            && desks.TrueForAll(host => !host.Disk.Locked && host.Coordinator!.Desk.Book.Find(id) is null)
            && phone.Desk.LastLossS >= phone.AcceptedS && !fleet.Shuttles.Exists(host =>
                Has(host.Agent?.Duty.Itinerary, id) || Has(host.Disk.Node.Duty.Itinerary, id)))
        {
            phone.Accepted = false;
            phone.Run = 0;
        }

        phone.AcceptedS = phone.Accepted ? phone.AcceptedS : fleet.NowS;
    }

    private sealed record Phone(FaultHost Desk, ulong Run, bool Comes)
    {
        public ulong Run { get; set; } = Run;

        public bool Accepted { get; set; }

        public double AcceptedS { get; set; }

        public FaultHost? Holder { get; set; }

        public FaultHost? RidesIn { get; set; }

        public CallRecord? End { get; set; }
    }
}

using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>What a shuttle has promised: its rides, and the stops that they need, in order. It never changes.</summary>
/// <param name="Rides">Each is assigned or on board.</param>
/// <param name="Stops">A drop-off for each ride, and before it a pick-up for each that is not yet on board.</param>
internal sealed record Itinerary(IReadOnlyList<Ride> Rides, IReadOnlyList<PlannedStop> Stops)
{
    public static Itinerary Empty { get; } = new([], []);

    public IReadOnlyList<PlannedStop> Stops
    {
        get;
        init => (field, IsEmpty) = (value, value.Count == 0);
    } = Stops;

    /// <summary>It is kept, since a shuttle asks many times a tick.</summary>
    public bool IsEmpty { get; private init; } = Stops.Count == 0;

    /// <summary>The ride on board that is to get off first, if anyone is on board.</summary>
    public Ride? NextOff
    {
        get
        {
            for (var i = 0; !IsEmpty && i < Stops.Count; i++)
            {
                if (this[Stops[i].Ride] is { State: RideState.OnBoard } ride)
                {
                    return ride;
                }
            }

            return null;
        }
    }

    /// <summary>The room that those on board take.</summary>
    public (int Seats, int Wheelchairs) Load => IsEmpty ? default : Rides
        .Where(ride => ride.State == RideState.OnBoard)
        .Aggregate((0, 0), (load, ride) => (load.Item1 + ride.Party.Seats, load.Item2 + ride.Party.Wheelchairs));

    public Ride this[RideId id] => Rides[IndexOf(id)];

    /// <summary>A ride's place among <see cref="Rides"/>, or -1.</summary>
    public int IndexOf(RideId id)
    {
        var index = Rides.Count - 1;
        while (index >= 0 && Rides[index].Id != id)
        {
            index--;
        }

        return index;
    }

    public Itinerary Without(Func<Ride, bool> unwanted) => !Rides.Any(unwanted) ? this : new(
        [.. Rides.Where(ride => !unwanted(ride))], [.. Stops.Where(stop => !unwanted(this[stop.Ride]))]);

    /// <summary>With one of its rides on new terms, and that one's drop-off moved to match.</summary>
    public Itinerary Redirected(Ride ride) => new(
        [.. Rides.Select(each => each.Id == ride.Id ? ride : each)],
        [
            .. Stops.Select(stop =>
                stop.Ride == ride.Id && stop.Kind == StopKind.DropOff ? stop with { Node = ride.To } : stop),
        ]);

    /// <summary>The same on a clock that is this far ahead.</summary>
    public Itinerary Later(Duration by) =>
        by == Duration.Zero || IsEmpty ? this : this with { Rides = [.. Rides.Select(ride => ride.Later(by))] };

    /// <summary>With the stops that a ride still needs at its end.</summary>
    public Itinerary Append(Ride ride)
    {
        PlannedStop[] pickUp = ride is { State: RideState.Assigned, From: { } from }
            ? [new(StopKind.PickUp, from, ride.Id)]
            : [];
        return new([.. Rides, ride], [.. Stops, .. pickUp, new(StopKind.DropOff, ride.To, ride.Id)]);
    }

    /// <summary>With a ride in a later state, and without the stops that it no longer needs.</summary>
    public Itinerary With(Ride ride)
    {
        var goesOn = ride.State == RideState.OnBoard;
        return new(
            [.. Rides.Where(each => each.Id != ride.Id || goesOn).Select(each => each.Id == ride.Id ? ride : each)],
            [.. Stops.Where(stop => stop.Ride != ride.Id || (goesOn && stop.Kind == StopKind.DropOff))]);
    }

    /// <summary>The same on another map, without the rides that have lost a stop.</summary>
    public Itinerary Moved(Func<NodeId, NodeId?> place)
    {
        var lost = Stops.Where(stop => place(stop.Node) is null).Select(stop => stop.Ride).ToHashSet();
        return new(
            [
                .. Rides.Where(ride => !lost.Contains(ride.Id)).Select(ride =>
                    ride with { From = ride.From is { } from ? place(from) : null, To = place(ride.To)!.Value }),
            ],
            [
                .. Stops.Where(stop => !lost.Contains(stop.Ride))
                    .Select(stop => stop with { Node = place(stop.Node)!.Value }),
            ]);
    }

    public bool Equals(Itinerary? other) => ReferenceEquals(this, other)
        || (other is not null && Rides.SequenceEqual(other.Rides) && Stops.SequenceEqual(other.Stops));

    public override int GetHashCode() => Stops.Count;

    public override string ToString() => string.Join(", ", [.. Rides, .. Stops.Cast<object>()]);
}

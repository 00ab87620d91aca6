using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>A leader's orders that no status has confirmed, and for how long each shuttle has confirmed none.</summary>
internal sealed class OrderBook(Roster roster)
{
    /// <summary>Longer than an order lives, so that no order which is still to be obeyed counts as ignored.</summary>
    private static readonly Duration Patience = GoalOrder.Life + Duration.FromSeconds(5);

    private readonly Dictionary<string, (GoalOrder Order, long First, RosTime Since)> open = [];

    public IEnumerable<GoalOrder> Orders => open.Count == 0 ? [] : open.Values.Select(each => each.Order);

    public GoalOrder? For(string shuttle) =>
        open.Count > 0 && open.TryGetValue(shuttle, out var entry) ? entry.Order : null;

    public void Add(GoalOrder order, RosTime now) => open[order.Shuttle] = open.TryGetValue(order.Shuttle, out var old)
        ? old with { Order = order }
        : (order, order.Number, now);

    public void Clear() => open.Clear();

    /// <summary>For how long a shuttle has had an order, and has confirmed none.</summary>
    public Duration Unconfirmed(string shuttle, RosTime now) =>
        open.TryGetValue(shuttle, out var entry) ? (now - entry.Since).Abs : Duration.Zero;

    public bool IsIgnoredBy(string shuttle, RosTime now) => Unconfirmed(shuttle, now) > Patience;

    /// <summary>Whether most of the shuttles that are heard and in service ignore their orders.</summary>
    public bool IsMostlyIgnored(RosTime now) => open.Count > 0 && MostIgnore(now);

    /// <summary>Closes the orders that have been heard, or that their shuttles can no longer take.</summary>
    public void Settle(RosTime now)
    {
        for (var i = 0; open.Count > 0 && i < roster.Entries.Count; i++)
        {
            var entry = roster.Entries[i];
            var status = entry.Status;
            if (!open.TryGetValue(status.Sender.Name, out var sent))
            {
                continue;
            }

            var heard = status.Authority == sent.Order.Authority ? status.OrderNumber : 0;
            if (!status.Free || roster.IsStale(entry, now) || heard == sent.Order.Number)
            {
                open.Remove(status.Sender.Name);
            }
            else if (heard >= sent.First && heard < sent.Order.Number)
            {
                open[status.Sender.Name] = (sent.Order, heard + 1, now);
            }
        }
    }

    private bool MostIgnore(RosTime now) =>
        open.Keys.Count(shuttle => IsIgnoredBy(shuttle, now)) is > 0 and var ignoring
        && 2 * ignoring > roster.Entries.Count(entry => !roster.IsStale(entry, now)
            && entry.Status.Activity is not (Activity.OutOfService or Activity.Unlocated));
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Notes since when roll calls have left one shuttle out. A leader names a shuttle for a lease before it finds that its
/// goals are lost, so only a longer spell of being named clears the record.
/// </summary>
internal sealed class RollWatch(string name, Duration lease)
{
    private readonly uint tag = RollCall.TagOf(name);
    private (RollCall Roll, RosTime HeardAt)? latest;
    private RosTime? since;
    private RosTime? namedSince;

    public RosTime? LeftOutSince(Authority claim) =>
        latest?.Roll.Authority == claim && namedSince is null ? since : null;

    public void Hear(RollCall roll, RosTime now)
    {
        // After a while any number will do, so that one absurd number cannot end the watch for good.
        if (latest is var (before, heardAt) && before.Authority == roll.Authority && roll.Number <= before.Number
            && (now - heardAt).Abs <= GoalOrder.Life)
        {
            return;
        }

        namedSince = roll.Shuttles.Contains(tag) ? namedSince ?? now : null;
        since = namedSince is null ? since ?? now : (now - namedSince.Value).Abs > 2 * lease ? null : since;
        latest = (roll, now);
    }
}

namespace RideHailing.Core.Charging;

/// <summary>Whether a shuttle may be plugged in. In doubt it is, since driving off would tear the cable out.</summary>
internal sealed class Plug
{
    private bool hasSwitch;

    public bool IsIn { get; private set; }

    /// <summary>Whether a battery's status has ever come.</summary>
    public bool HasHeard { get; private set; }

    /// <summary>Takes the word of a switch in the socket. From then on nothing else counts.</summary>
    public void Switch(bool isIn) => (IsIn, hasSwitch) = (isIn, true);

    /// <summary>Takes a person's word, or that of the last run.</summary>
    public void Assume(bool isIn) => IsIn = hasSwitch ? IsIn : isIn;

    /// <param name="status">What the battery says.</param>
    /// <param name="standing">A vehicle that moves is charged by its brakes.</param>
    /// <param name="atCharger">Whether it is beside one.</param>
    /// <param name="asking">Whether it has asked to be plugged in.</param>
    public void Hear(PowerStatus status, bool standing, bool atCharger, bool asking)
    {
        // Some batteries say "full" or "not charging" with no cable in, so those count only where one is likely.
        Assume(status switch
        {
            PowerStatus.Charging => IsIn || standing,
            PowerStatus.Discharging => false,
            PowerStatus.Unknown => IsIn || asking,
            _ => IsIn || asking || (atCharger && !HasHeard),
        });
        HasHeard = true;
    }
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>
/// What a driver asks of a live shuttle, with answers in words. Each is logged. Use it on its thread.
/// </summary>
/// <param name="node">The shuttle's node.</param>
/// <param name="agent">Its state machine.</param>
/// <param name="act">Acts on what the agent has decided.</param>
internal sealed class DriverDesk(RosNode node, ShuttleAgent agent, Action act)
{
    private RosTime Now => node.Clock.Now;

    private string Name => agent.Fleet.Self.Name;

    public SetBoolResponse SetInService(bool inService)
    {
        var changes = agent.Duty.InService != inService || (inService && agent.Duty.Doubt != Doubt.None);
        agent.SetInService(inService, Now);
        Done(changes ? $"Shuttle {Name} was {(inService ? "put in" : "taken out of")} service." : null);
        return new(true, inService ? "In service." : "Out of service, once any ride is over.");
    }

    public SetBoolResponse TakeBreak(bool onBreak)
    {
        var changes = agent.Duty.OnBreak != onBreak;
        agent.SetOnBreak(onBreak, Now);
        Done(changes ? $"The driver of {Name} {(onBreak ? "asked for a break" : "ended their break")}." : null);
        return new(true, onBreak ? "On a break, once any ride is over." : "The break is over.");
    }

    public ReportBlockedResponse ReportBlocked(ReportBlockedRequest request)
    {
        var (present, next) = agent.Links(Now);
        if ((request.NextStreet ? next : present) is not { } link)
        {
            return new(false, request.NextStreet ? "It is not about to turn into any street." : "It is on no street.");
        }

        agent.ReportBlocked(link, Now);
        var street = $"{link.Spec.Street ?? "the street"} from node {link.Spec.From} to node {link.Spec.To}";
        Done($"The driver of {Name} found {street} blocked.");
        var minutes = agent.Fleet.Settings.Shuttle.AvoidLink.Seconds / 60;
        return new(true, $"The fleet avoids {street} for {minutes:0.#} minutes. An operator can close it for longer.");
    }

    private void Done(string? news)
    {
        if (news is not null)
        {
            node.Log.Info(news);
            agent.Fleet.Write(JournalEntry.Action(Name, news), Now);
        }

        act();
    }
}

using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Navigation;

/// <summary>
/// Shows a human driver the way, and commands nothing. A driver may stop or stray at will: the agent follows the pose
/// and finds a new way.
/// </summary>
internal sealed class AdvisoryNavigator(RosNode node, CampusGraph campus, PoseStamper frame) : INavigator
{
    private readonly Publisher<StringMessage> advice = node.Advertise<StringMessage>("advice", Qos.LatchedLast);
    private readonly Publisher<PathMessage> path = node.Advertise<PathMessage>("advised_path", Qos.LatchedLast);
    private readonly Directions directions = new(campus);
    private (Drive? Drive, Link? Link)? shown;
    private string said = "";
    private bool halted;

    public Health Health => new(DiagnosticLevel.Ok, said);

    public void Update(ShuttleAgent agent, RosTime now)
    {
        if (!halted)
        {
            Show(agent.HasPose(now) ? agent.Drive : null, directions.For(agent, now));
        }
    }

    public void Halt()
    {
        halted = true;
        Show(null, "No advice: the shuttle node has stopped.");
        node.SpinOnce(TimeSpan.FromMilliseconds(100));
    }

    private void Show(Drive? drive, string sentence)
    {
        if (sentence != said)
        {
            said = sentence;
            advice.Publish(new(sentence));
        }

        if ((drive, drive?.Link) != shown)
        {
            shown = (drive, drive?.Link);
            Pose[] poses = drive is null ? [] : [drive.Link.Path.At(drive.AlongM), .. drive.Waypoints()];
            path.Publish(frame.Stamp(poses));
        }
    }
}

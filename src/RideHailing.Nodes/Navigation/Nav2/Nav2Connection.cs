using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Nodes.Navigation.Following;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation.Nav2;

/// <summary>Opens Nav2's endpoints, and settles which action drives by the servers that are there.</summary>
internal sealed class Nav2Connection
{
    // In real time: how long a navigator must be there alone to be taken for all that there is.
    private static readonly Duration Discovery = Duration.FromSeconds(2);

    private const double LongestWindowM = 60;

    private readonly RosNode node;
    private readonly NavigationSettings settings;
    private readonly Nav2Action poses;
    private readonly Nav2Action? path;
    private readonly Nav2Planner? planner;
    private GiveWay? giveWay;
    private SteadyTime? aloneSince;
    private Nav2Action? chosen;

    public Nav2Connection(RosNode node, PoseStamper frame, NavigationSettings settings, Nav2Layout layout)
    {
        this.node = node;
        this.settings = settings;
        poses = Nav2Action.ThroughPoses(node, layout);
        Actions = [Nav2Action.ToPose(node, layout), poses];
        if (layout == Nav2Layout.Later && settings.Interface == Nav2Interface.Path)
        {
            throw new InvalidDataException(
                "navigation.interface: path is known only up to Kilted. Use auto or poses with this distribution.");
        }

        try
        {
            if (layout != Nav2Layout.Later && settings.Interface != Nav2Interface.Poses)
            {
                planner = new Nav2Planner(node, frame, settings.Planner);
                path = Nav2Action.FollowPath(node, layout, settings.Controller, settings.GoalChecker);
                Actions = [.. Actions, path];
            }
        }
        catch (IOException refusal) when (settings.Interface == Nav2Interface.Auto)
        {
            // Security permissions that were made for the two navigators alone.
            node.Log.Warn($"{refusal.Message} The shuttle drives by {poses.Name.Name} instead.");
        }

        chosen = path is null ? poses : settings.Interface == Nav2Interface.Path ? path : null;
    }

    /// <summary>All that can move the vehicle.</summary>
    public IReadOnlyList<Nav2Action> Actions { get; }

    /// <summary>Null until a server is found. A controller server, once found, is kept.</summary>
    public Nav2Action? Action
    {
        get
        {
            aloneSince = poses.IsReady ? aloneSince ?? node.Clock.Steady : null;
            return chosen = path is { IsReady: true } ? path
                : chosen ?? (node.Clock.Steady - aloneSince >= Discovery ? poses : null);
        }
    }

    public ILaneFollower Follow(ShuttleAgent agent, Drive drive, Nav2Action action) => action == path
        ? new PathFollower(agent, drive, planner!, giveWay ??= new GiveWay(agent), settings.Blocked)
        : new WaypointFollower(agent, drive, Math.Min(LongestWindowM, planner?.ReachM ?? Nav2Planner.UsualReachM))
        {
            Pause = settings.Stall,
        };
}

using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages.Nav2;

namespace RideHailing.Nodes.Navigation;

/// <summary>One goal that Nav2 was sent, and what has been heard of it.</summary>
internal sealed class Nav2Attempt(Guid id, Drive drive, bool throughPoses, Pose target, double startS)
{
    // A post is reached by a way of Nav2's choosing, and not every server sends feedback: either measure will do.
    private readonly ProgressWatch byMap = new(startS);
    private readonly ProgressWatch byFeedback = new(startS);

    public Guid Id => id;

    public Drive Drive { get; private set; } = drive;

    public bool ThroughPoses => throughPoses;

    /// <summary>The goal's last pose.</summary>
    public Pose Target => target;

    public Nav2Feedback? Feedback { get; set; }

    public (GoalEnd End, string Reason)? Outcome { get; set; }

    public double GainedM => Math.Max(byMap.GainedM, byFeedback.GainedM);

    /// <summary>Keeps the goal for another drive to the same place.</summary>
    public void Serve(Drive next)
    {
        Drive = next;
        byMap.Remeasure();
    }

    /// <summary>Takes note of progress, and returns how long there has been none.</summary>
    public double Watch(double nowS)
    {
        byMap.See(Drive.LeftM(), nowS);

        // Nav2 reports zero until it has a path.
        if (Feedback is { DistanceRemaining: > 0 and < float.PositiveInfinity })
        {
            byFeedback.See(Feedback.DistanceRemaining, nowS);
        }

        return Math.Min(byMap.StalledS(nowS), byFeedback.StalledS(nowS));
    }
}

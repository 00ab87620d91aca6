using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Nodes.Perception;

namespace RideHailing.Nodes.Live;

/// <summary>
/// Shuts for a while after a pose that no vehicle could have driven to. A localiser that corrects itself jumps once;
/// two vehicles that publish under one name jump for as long as both do. Each input is judged in the order of arrival,
/// because the merged pose would show only the vehicle whose stamps are later.
/// </summary>
internal sealed class PoseGate
{
    private const double CorrectionM = 5;
    private const int MostStreams = 16;
    private static readonly Duration Settling = Duration.FromSeconds(3);

    private readonly Dictionary<PoseStream, (Point Position, RosTime Stamp)> latest = [];
    private RosTime jumpedAt = RosTime.Never;

    public double JumpM { get; private set; }

    public bool IsShut(RosTime now) => (now - jumpedAt).Abs < Settling;

    /// <summary>Gives the shuttle its merged pose, unless the gate is shut.</summary>
    public void Pass(ShuttleAgent agent, Pose pose, RosTime stamp, RosTime now)
    {
        Judge(agent, default, pose.Position, stamp, now);
        if (!IsShut(now))
        {
            agent.UpdatePose(pose, stamp);
        }
    }

    /// <summary>Takes the pose that one input gives.</summary>
    public void Judge(ShuttleAgent agent, PoseStream stream, Point position, RosTime stamp, RosTime now)
    {
        if (latest.TryGetValue(stream, out var before))
        {
            var stepM = before.Position.DistanceTo(position);
            if (stepM > CorrectionM + (Speedometer.FastestMps * Math.Max(0, (stamp - before.Stamp).Seconds)))
            {
                jumpedAt = now;
                JumpM = stepM;
            }
        }
        else if (latest.Count == MostStreams)
        {
            latest.Clear();
        }

        latest[stream] = (position, stamp);
        if (IsShut(now))
        {
            agent.DistrustPose();
        }
    }
}

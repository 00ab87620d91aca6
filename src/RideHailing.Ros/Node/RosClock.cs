using RideHailing.Core.Clocks;
using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Node;

/// <summary>
/// A node's clocks. Its own time is /clock under <c>use_sim_time</c>. Otherwise it starts at the wall clock's and then
/// runs steadily, so that setting the wall clock shortens no pause and ends no lease.
/// </summary>
internal sealed class RosClock(TimeProvider time, bool simulated)
{
    // Less than this is the time between reading one clock and the other.
    private static readonly Duration LeastStep = Duration.FromSeconds(0.1);

    private readonly long started = time.GetTimestamp();
    private readonly RosTime origin = WallOf(time);
    private RosTime simulatedNow;
    private Duration step;

    public bool IsSimulated => simulated;

    /// <summary>The node's own time. Simulated time is 0 until /clock is heard.</summary>
    public RosTime Now => simulated ? simulatedNow : origin + Duration.FromSeconds(Steady.Seconds);

    /// <summary>How far the wall clock has been set forward. Take it off a stamp to get the node's own time.</summary>
    public Duration Step
    {
        get
        {
            var measured = simulated ? Duration.Zero : WallOf(time) - Now;
            return step = (measured - step).Abs > LeastStep ? measured : step;
        }
    }

    /// <summary>ROS time, as other programs on this machine have it.</summary>
    public Time Stamp => Time.FromSeconds((simulated ? simulatedNow : WallOf(time)).Seconds);

    /// <summary>Real time since the node started, which never jumps or pauses.</summary>
    public SteadyTime Steady => new(time.GetElapsedTime(started).TotalSeconds);

    /// <summary>False while simulated time has not begun.</summary>
    public bool IsRunning { get; private set; } = !simulated;

    internal void Set(Time now)
    {
        simulatedNow = new RosTime(now.Seconds);
        IsRunning = true;
    }

    private static RosTime WallOf(TimeProvider time) => new((time.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds);
}

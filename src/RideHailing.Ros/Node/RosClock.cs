using RideHailing.Core.Clocks;
using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Node;

/// <summary>A node's clocks. ROS time is the wall clock, or /clock under <c>use_sim_time</c>.</summary>
internal sealed class RosClock(TimeProvider time, bool simulated)
{
    private readonly long started = time.GetTimestamp();
    private RosTime simulatedNow;
    private RosTime lastSeen;

    /// <summary>ROS time went back, as when a bag loops. <see cref="Now"/> is already the earlier time.</summary>
    public event Action? JumpedBack;

    public bool IsSimulated => simulated;

    /// <summary>ROS time. Simulated time is 0 until /clock is heard.</summary>
    public RosTime Now => simulated ? simulatedNow : new((time.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds);

    public Time Stamp => Time.FromSeconds(Now.Seconds);

    /// <summary>Real time since the node started, which never jumps or pauses.</summary>
    public SteadyTime Steady => new(time.GetElapsedTime(started).TotalSeconds);

    /// <summary>False while simulated time has not begun.</summary>
    public bool IsRunning { get; private set; } = !simulated;

    internal void Set(Time now)
    {
        simulatedNow = new RosTime(now.Seconds);
        IsRunning = true;
        NoticeJump();
    }

    internal void NoticeJump()
    {
        var before = lastSeen;
        lastSeen = Now;
        if (lastSeen < before)
        {
            JumpedBack?.Invoke();
        }
    }
}

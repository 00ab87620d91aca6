using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Node;

/// <summary>A node's clocks, in seconds. ROS time is the wall clock, or /clock under <c>use_sim_time</c>.</summary>
internal sealed class RosClock(TimeProvider time, bool simulated)
{
    private readonly long started = time.GetTimestamp();
    private double simulatedNow;
    private double lastSeen;

    /// <summary>ROS time went back, as when a bag loops. <see cref="Now"/> is already the earlier time.</summary>
    public event Action? JumpedBack;

    public bool IsSimulated => simulated;

    /// <summary>ROS time. Simulated time is 0 until /clock is heard.</summary>
    public double Now => simulated ? simulatedNow : (time.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds;

    public Time Stamp => Time.FromSeconds(Now);

    /// <summary>Real time since the node started, which never jumps or pauses.</summary>
    public double Steady => time.GetElapsedTime(started).TotalSeconds;

    /// <summary>False while simulated time has not begun.</summary>
    public bool IsRunning { get; private set; } = !simulated;

    internal void Set(Time now)
    {
        simulatedNow = now.Seconds;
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

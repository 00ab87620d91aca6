using RideHailing.Core.Clocks;
using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Node;

/// <summary>Writes a node's log to its console, in the format of rcutils, and to /rosout.</summary>
internal sealed class NodeLog(NodeName node, NodeOptions options, RosClock clock, Publisher<LogMessage>? rosout)
{
    private static readonly Duration Repeat = Duration.FromSeconds(10);
    private const int LongestLine = 1000;

    private readonly Dictionary<string, SteadyTime> lastWarned = [];

    public void Debug(string text) => Write(LogLevel.Debug, text);

    public void Info(string text) => Write(LogLevel.Info, text);

    public void Warn(string text) => Write(LogLevel.Warn, text);

    public void Error(string text) => Write(LogLevel.Error, text);

    /// <summary>Warns at most once in ten seconds about each subject. Subjects are kept, so must be few.</summary>
    public void WarnSparingly(string subject, string text)
    {
        if (!lastWarned.TryGetValue(subject, out var last) || clock.Steady - last >= Repeat)
        {
            lastWarned[subject] = clock.Steady;
            Warn(text);
        }
    }

    private void Write(LogLevel level, string text)
    {
        if (level < options.LogLevel)
        {
            return;
        }

        // Lines quote what peers sent, which must neither forge a line nor drive the terminal.
        var line = string.Concat(text.Take(LongestLine).Select(c => char.IsControl(c) ? ' ' : c));
        var stamp = Time.FromNanoseconds((options.Time.GetUtcNow() - DateTimeOffset.UnixEpoch).Ticks * 100);
        var label = level.ToString().ToUpperInvariant();
        options.Console.WriteLine($"[{label}] [{stamp.Sec}.{stamp.Nanosec:D9}] [{node.LoggerName}]: {line}");
        rosout?.Publish(new LogMessage(stamp, level, node.LoggerName, line, "", "", 0));
    }
}

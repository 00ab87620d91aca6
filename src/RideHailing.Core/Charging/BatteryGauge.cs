using RideHailing.Core.Clocks;

namespace RideHailing.Core.Charging;

/// <summary>
/// How much charge a shuttle has, and how far that goes. It learns the use for each kilometre from the readings, and
/// between them counts down by the distance driven.
/// </summary>
internal sealed class BatteryGauge(BatterySettings settings)
{
    /// <summary>Every plan allows for using this many times as much as has been learned.</summary>
    public const double Caution = 1.3;

    // With no setting, a battery is taken to be small until it has shown otherwise.
    private const double UntoldRangeKm = 30;

    // The first guess counts as this much driving, and what is learned fades over that much.
    private const double PriorKm = 4;
    private const double MemoryKm = 60;

    // While readings are stale, the countdown is this many times faster.
    private const double StaleUse = 1.5;

    // A greater step between two readings is a new battery, or a gauge that has corrected itself.
    private const double GreatestStep = 0.1;

    // What drains while it stands for longer is not the cost of driving.
    private static readonly Duration LongestStand = Duration.FromSeconds(600);

    private double learnedKm = PriorKm;
    private double learnedUse = PriorKm / (settings.RangeKm > 0 ? settings.RangeKm : UntoldRangeKm);
    private BatteryMemory? remembered;
    private double? read;
    private double sinceKm;
    private RosTime readAt = RosTime.Never;
    private RosTime movedAt = RosTime.Never;

    /// <summary>False until a reading has come, in this run or an earlier one.</summary>
    public bool IsKnown => read is not null;

    /// <summary>Whether a reading has come in this run.</summary>
    public bool WasHeard => readAt != RosTime.Never;

    public PowerStatus Status { get; private set; }

    public double FullRangeKm => Math.Clamp(learnedKm / Math.Max(learnedUse, 1e-9), 1, 2000);

    /// <summary>Drawn in this run while unplugged. Null while the battery's capacity is not known.</summary>
    public double? UsedKwh { get; private set; }

    public bool IsStale(RosTime now) => IsKnown && (now - readAt).Abs > settings.Timeout;

    public double Level(RosTime now) =>
        Math.Max(0, (read ?? 0) - ((IsStale(now) ? StaleUse : 1) * sinceKm / FullRangeKm));

    /// <summary>How far it may plan to drive, with caution, and still keep a share of a full battery.</summary>
    public double RangeM(double keeping, RosTime now) =>
        Math.Max(0, Level(now) - keeping) * FullRangeKm * 1000 / Caution / (IsStale(now) ? StaleUse : 1);

    public void Drive(double metres, RosTime now)
    {
        sinceKm += IsKnown ? metres / 1000 : 0;
        movedAt = metres > 0 ? now : movedAt;
    }

    public void Read(BatteryReading reading, bool plugged, RosTime now)
    {
        var used = read - reading.Level ?? 0;
        if (WasHeard && !plugged && Math.Abs(used) < GreatestStep)
        {
            var capacityKwh = settings.CapacityKwh > 0 ? settings.CapacityKwh : reading.CapacityKwh;
            UsedKwh = (UsedKwh ?? 0) + (used * capacityKwh) ?? UsedKwh;
            if (!IsStale(now) && (now - movedAt).Abs < LongestStand)
            {
                var kept = Math.Exp(-sinceKm / MemoryKm);
                learnedKm = (kept * learnedKm) + sinceKm;
                learnedUse = (kept * learnedUse) + used;
            }
        }

        (read, Status, readAt, sinceKm) = (reading.Level, reading.Status, now, 0);
    }

    /// <summary>It changes only by clear steps, so that a gauge which wavers does not wear out a disk.</summary>
    public BatteryMemory? Remember(bool plugged)
    {
        var level = Math.Max(0, (read ?? 0) - (sinceKm / FullRangeKm));
        var holds = remembered is { } old && old.Plugged == plugged && Math.Abs(old.Level - level) < 0.02
            && Math.Abs((old.FullRangeKm / FullRangeKm) - 1) < 0.05;
        return remembered = holds || !IsKnown ? remembered : new(level, FullRangeKm, plugged);
    }

    public void Recall(BatteryMemory memory)
    {
        read ??= memory.Level;
        (learnedKm, learnedUse) = (PriorKm, PriorKm / memory.FullRangeKm);
    }
}

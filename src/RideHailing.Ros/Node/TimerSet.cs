namespace RideHailing.Ros.Node;

/// <summary>Repeating timers on one clock, in seconds. Periods that were missed are not made up.</summary>
/// <param name="clock">Reads that clock. A set keeps to one, so that none can be mistaken for another.</param>
internal sealed class TimerSet(Func<double> clock)
{
    private readonly List<Timer> timers = [];

    /// <summary>How long until the next is due; infinite if there is none.</summary>
    public double UntilNextS
    {
        get
        {
            var next = double.PositiveInfinity;
            foreach (var timer in timers)
            {
                next = Math.Min(next, timer.Due);
            }

            return next - clock();
        }
    }

    public IDisposable Add(TimeSpan period, Action action)
    {
        timers.Add(new Timer(period.TotalSeconds, action) { Due = clock() + period.TotalSeconds });
        return timers[^1];
    }

    public void Fire()
    {
        var now = clock();

        // An action may add timers.
        for (var i = 0; i < timers.Count; i++)
        {
            timers[i].FireIfDue(now);
        }

        timers.RemoveAll(static timer => double.IsPositiveInfinity(timer.Due));
    }

    private sealed class Timer(double period, Action action) : IDisposable
    {
        public double Due { get; set; }

        public void FireIfDue(double now)
        {
            // A due time that is periods ahead means that the clock went back.
            if (now >= Due || (Due > now + (2 * period) && double.IsFinite(Due)))
            {
                Due = now >= Due && now < Due + period ? Due + period : now + period;
                action();
            }
        }

        public void Dispose() => Due = double.PositiveInfinity;
    }
}

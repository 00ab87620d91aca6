namespace RideHailing.Ros.Node;

/// <summary>Repeating timers on one clock, in seconds. Periods that were missed are not made up.</summary>
internal sealed class TimerSet
{
    private readonly List<Timer> timers = [];

    public double NextDue
    {
        get
        {
            var next = double.PositiveInfinity;
            foreach (var timer in timers)
            {
                next = Math.Min(next, timer.Due);
            }

            return next;
        }
    }

    public IDisposable Add(double now, double period, Action action)
    {
        timers.Add(new Timer(period, action) { Due = now + period });
        return timers[^1];
    }

    public void Fire(double now)
    {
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

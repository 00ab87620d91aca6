namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// Keeps a transport's participants in step with the machine's interfaces. Opening one can wait on DNS, and closing
/// one on peers that are gone, so both happen on other threads. Use it on the transport's thread.
/// </summary>
internal sealed class DdsLegs : IDisposable
{
    public static readonly TimeSpan LookPeriod = TimeSpan.FromSeconds(0.5);

    private const int RetryMilliseconds = 5000;

    private readonly DdsOptions options;
    private readonly string? keys;
    private readonly Action<string> warn;
    private readonly Action wake;
    private readonly LegPlan plan;
    private readonly List<DdsParticipant> open = [];
    private readonly Dictionary<string, (long RetryAt, string Reason)> failures = [];
    private List<HostInterface> present;
    private Task<DdsParticipant>? opening;
    private NetworkLeg? awaited;
    private Task closing = Task.CompletedTask;
    private long lookAt;

    /// <exception cref="IOException">Cyclone DDS is absent, or cannot join the domain.</exception>
    public DdsLegs(DdsOptions options, Action<string> warn, Action wake)
    {
        this.options = options;
        this.warn = warn;
        this.wake = wake;
        keys = options.Security?.FindKeys(options.Enclave, warn);
        plan = new LegPlan(options, CycloneLibrary.Release, secure: keys is not null);
        if (plan.OverrulesUser)
        {
            warn("CYCLONEDDS_URI is not used, because it and ros.interfaces both name interfaces.");
        }

        present = MayChange ? HostInterface.List() ?? [] : [];
        foreach (var leg in plan.For(present, []))
        {
            try
            {
                open.Add(new DdsParticipant(options, leg, keys));
            }
            catch (IOException error) when (leg.IsExtra)
            {
                Fail(leg, error);
            }
        }
    }

    public event Action<DdsParticipant>? Opened;

    /// <summary>Raised before a participant is deleted, with all of its entities, on another thread.</summary>
    public event Action<DdsParticipant>? Closing;

    /// <summary>Loopback's is the first.</summary>
    public IReadOnlyList<DdsParticipant> Open => open;

    public bool MayChange => !options.StaysOnLoopback;

    /// <summary>Where the transport speaks, in a sentence, and whether that is all that it was asked to.</summary>
    public (string Words, bool Sound) State
    {
        get
        {
            var used = open.SelectMany(each => each.Leg.Interfaces).Where(each => present.Exists(each.IsSameAs));
            var names = string.Join(" and ", used);
            var absent = options.Interfaces.Except(["lo", .. present.Select(each => each.Name)]).ToList();
            return !MayChange ? ("On loopback only.", true)
                : failures.Count > 0 ? (failures.Values.First().Reason, false)
                : plan.IsUsers ? ($"On the interfaces of CYCLONEDDS_URI{(names == "" ? "" : $": {names}")}.", true)
                : absent.Count > 0 ? ($"On loopback{(names == "" ? "" : $" and {names}")}. "
                    + $"Waiting for {string.Join(" and ", absent)} to be up and have an address.", false)
                : names == "" ? ("On loopback only, until an interface is up and has an address.", false)
                : ($"On loopback and {names}.", true);
        }
    }

    /// <summary>Call it at least once in each <see cref="LookPeriod"/>.</summary>
    public void Follow()
    {
        if (opening is { IsCompleted: true })
        {
            Adopt(opening, awaited!);
            opening = null;
            lookAt = 0;
        }

        if (!MayChange || opening is not null || Environment.TickCount64 < lookAt)
        {
            return;
        }

        lookAt = Environment.TickCount64 + (long)LookPeriod.TotalMilliseconds;
        present = HostInterface.List() ?? present;
        var wanted = plan.For(present, open.ConvertAll(each => each.Leg));
        open.FindAll(each => !wanted.Contains(each.Leg)).ForEach(Close);
        foreach (var config in failures.Keys.Where(config => !wanted.Exists(leg => leg.Config == config)).ToList())
        {
            failures.Remove(config);
        }

        if (wanted.Find(leg => !open.Exists(each => each.Leg == leg)
            && failures.GetValueOrDefault(leg.Config).RetryAt <= Environment.TickCount64) is { } missing)
        {
            awaited = missing;
            opening = (missing.IsExtra ? Task.CompletedTask : closing)
                .ContinueWith(_ => new DdsParticipant(options, missing, keys), TaskScheduler.Default);
            _ = opening.ContinueWith(_ => wake(), TaskScheduler.Default);
        }
    }

    public void Dispose()
    {
        open.ForEach(each => each.Dispose());
        open.Clear();
        try
        {
            opening?.GetAwaiter().GetResult().Dispose();
        }
        catch (IOException)
        {
            // It never opened, so there is nothing to close.
        }

        closing.GetAwaiter().GetResult();
    }

    private void Adopt(Task<DdsParticipant> done, NetworkLeg leg)
    {
        try
        {
            open.Add(done.GetAwaiter().GetResult());
        }
        catch (IOException error)
        {
            Fail(leg, error);
            return;
        }

        failures.Remove(leg.Config);
        Opened?.Invoke(open[^1]);
    }

    private void Close(DdsParticipant participant)
    {
        open.Remove(participant);
        Closing?.Invoke(participant);
        closing = Task.WhenAll(closing, Task.Run(participant.Dispose));
    }

    private void Fail(NetworkLeg leg, IOException error)
    {
        var what = leg.Interfaces.Count == 0 ? "DDS" : string.Join(" and ", leg.Interfaces);
        var reason = $"Cannot use {what}, and will keep trying. {error.Message}";
        if (!failures.ContainsKey(leg.Config))
        {
            warn(reason);
        }

        failures[leg.Config] = (Environment.TickCount64 + RetryMilliseconds, reason);
    }
}

using System.Collections.Concurrent;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Node;

/// <summary>
/// A ROS 2 node with a single-threaded executor. Handlers and timers run on the thread that spins it, and only
/// <see cref="Post"/> and <see cref="Ask"/> may be called from another. A message whose handler throws is dropped and
/// counted. The node owns its transport.
/// </summary>
internal sealed class RosNode : IDisposable
{
    private const string RequestSuffix = "_Request";

    private readonly ITransport transport;
    private readonly TimerSet steadyTimers;
    private readonly TimerSet rosTimers;
    private readonly ConcurrentQueue<Action> posted = new();
    private readonly Dictionary<string, long> dropped = [];
    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public RosNode(NodeName name, ITransport transport, NodeOptions? options = null)
    {
        options ??= new NodeOptions();
        this.transport = transport;
        Name = name;
        Network = options.Network;
        Clock = new RosClock(options.Time, options.UseSimTime);
        steadyTimers = new TimerSet(() => Clock.Steady.Seconds);
        rosTimers = new TimerSet(() => Clock.Now.Seconds);
        var rosout = options.Rosout ? Advertise<LogMessage>("/rosout", Qos.LatchedLast with { Depth = 100 }) : null;
        Log = new NodeLog(name, options, Clock, rosout);
        if (options.UseSimTime)
        {
            Subscribe("/clock", MessageType.Of<ClockMessage>().Name, Qos.SensorData, message =>
            {
                var reader = new CdrReader(message);
                Clock.Set(new Time(reader.Read<int>(), reader.Read<uint>()));
            });
        }
    }

    public NodeName Name { get; }

    public RosClock Clock { get; }

    public NodeLog Log { get; }

    /// <inheritdoc cref="NodeOptions.Network"/>
    public Func<Health>? Network { get; }

    /// <summary>How many messages were dropped, by topic or service.</summary>
    public IReadOnlyDictionary<string, long> Dropped => dropped;

    public Publisher<T> Advertise<T>(string topic, Qos qos)
        where T : notnull => new(Advertise(topic, MessageType.Of<T>().Name, qos));

    public IPublisher Advertise(string topic, string type, Qos qos) =>
        transport.Advertise(Name.Resolve(topic), type, qos);

    /// <summary>A message longer than <paramref name="maxBytes"/> is dropped without being decoded.</summary>
    public IEndpoint Subscribe<T>(string topic, Qos qos, Action<T> handler, int maxBytes = int.MaxValue) =>
        Subscribe(topic, MessageType.Of<T>().Name, qos, message => handler(Decode<T>(message, maxBytes)));

    public IEndpoint Subscribe(string topic, string type, Qos qos, MessageHandler handler)
    {
        var name = Name.Resolve(topic);
        return transport.Subscribe(name, type, qos, message => Guard(name, message, handler, static (m, h) => h(m)));
    }

    public IDisposable Serve<TRequest, TResponse>(string service, Func<TRequest, TResponse> handler)
        where TResponse : notnull => Serve<TRequest, TResponse>(service, (request, reply) => reply(handler(request)));

    /// <summary>Serves with a handler that may keep its reply action and call it later.</summary>
    public IDisposable Serve<TRequest, TResponse>(
        string service, Action<TRequest, Action<TResponse>> handler, string? type = null)
        where TResponse : notnull
    {
        const int MaxRequestBytes = 1 << 20;
        type ??= ServiceType<TRequest>();
        var name = Name.Resolve(service, isService: true);
        return transport.Serve(name, type, (request, reply) => Guard(name, request, reply, (bytes, send) =>
            handler(Decode<TRequest>(bytes, MaxRequestBytes), response => send(CdrCodec.Encode(response)))));
    }

    public ServiceClient<TRequest, TResponse> Connect<TRequest, TResponse>(string service, string? type = null)
        where TRequest : notnull
        where TResponse : class
    {
        type ??= ServiceType<TRequest>();
        var name = Name.Resolve(service, isService: true);
        return new(this, handler => transport.Connect(name, type, (sequence, reply) =>
            Guard(name, reply, sequence, (bytes, number) => handler(number, bytes))));
    }

    public IReadOnlyList<string> PublishedTypes(string topic) => transport.PublishedTypes(Name.Resolve(topic));

    /// <summary>Repeats an action in real time, until the result is disposed.</summary>
    public IDisposable Every(TimeSpan period, Action action) =>
        steadyTimers.Add(period, action);

    /// <summary>Repeats an action in the node's own time, which if simulated may race, pause or jump.</summary>
    public IDisposable EveryInRosTime(TimeSpan period, Action action) =>
        rosTimers.Add(period, action);

    /// <summary>Runs work on the node's thread, soon.</summary>
    public void Post(Action work)
    {
        posted.Enqueue(work);
        transport.Wake();
    }

    /// <summary>Runs a query on the node's thread. The task is cancelled if the node stops first.</summary>
    public async Task<T> Ask<T>(Func<T> query)
    {
        var answer = new Task<T>(query, TaskCreationOptions.RunContinuationsAsynchronously);
        if (!stopped.Task.IsCompleted)
        {
            Post(() => answer.RunSynchronously(TaskScheduler.Default));
        }

        await Task.WhenAny(answer, stopped.Task).ConfigureAwait(false);
        return answer.IsCompleted
            ? await answer.ConfigureAwait(false)
            : throw new OperationCanceledException("The node has stopped.");
    }

    /// <summary>Waits at most this long for work, and does what is ready.</summary>
    public void SpinOnce(TimeSpan timeout)
    {
        var wait = Math.Min(timeout.TotalSeconds, steadyTimers.UntilNextS);
        if (!Clock.IsSimulated)
        {
            wait = Math.Min(wait, rosTimers.UntilNextS);
        }

        transport.Spin(TimeSpan.FromMilliseconds(Math.Ceiling(Math.Max(0, wait) * 1000)));
        for (var count = posted.Count; count > 0 && posted.TryDequeue(out var work); count--)
        {
            work();
        }

        steadyTimers.Fire();
        if (Clock.IsRunning)
        {
            rosTimers.Fire();
        }
    }

    /// <summary>Spins on the calling thread until told to stop.</summary>
    public void Run(CancellationToken stop)
    {
        using var waking = stop.Register(transport.Wake);
        try
        {
            while (!stop.IsCancellationRequested)
            {
                SpinOnce(TimeSpan.FromSeconds(1));
            }
        }
        finally
        {
            stopped.TrySetResult();
        }
    }

    /// <summary>Spins on a thread of its own. Await the task before disposing the node.</summary>
    public Task RunAsync(CancellationToken stop) => Task.Factory.StartNew(
        () => Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Dispose()
    {
        stopped.TrySetResult();
        transport.Dispose();
    }

    private static string ServiceType<TRequest>() => MessageType.Of<TRequest>().Name[..^RequestSuffix.Length];

    private static T Decode<T>(ReadOnlySpan<byte> message, int maxBytes) => message.Length <= maxBytes
        ? CdrCodec.Decode<T>(message)
        : throw new InvalidDataException($"It has {message.Length} bytes, and the limit is {maxBytes}.");

    private void Guard<T>(string name, ReadOnlySpan<byte> message, T state, Action<ReadOnlySpan<byte>, T> handler)
    {
        try
        {
            handler(message, state);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            dropped[name] = dropped.GetValueOrDefault(name) + 1;
            var reason = error is InvalidDataException ? error.Message : error.ToString();
            Log.WarnSparingly(name, $"Dropped a message on {name} ({dropped[name]} so far). {reason}");
        }
    }
}

using System.Diagnostics;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using RideHailing.Core.Campus;
using RideHailing.Dashboard.Drawing;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard.Hosting;

/// <summary>What one node serves: its page's files, queries (GET) and commands (POST), each by path.</summary>
internal sealed class Site
{
    public const string MapQuery = "/api/campus";

    private static readonly TimeSpan ShortestLife = TimeSpan.FromMilliseconds(100);

    private readonly RosNode node;
    private readonly CampusGraph campus;
    private readonly Allowance warnings = new(perS: 0.1, atOnce: 3);
    private int commandsRun;
    private int questions;

    /// <param name="node">The node whose state is shown.</param>
    /// <param name="campus">Its map.</param>
    /// <param name="home">The file that is served at the root.</param>
    public Site(RosNode node, CampusGraph campus, string home)
    {
        this.node = node;
        this.campus = campus;
        Files = PageFiles.Load(home);
        Edition = $"{node.Name.FullName} {campus.Fingerprint:x} {typeof(Site).Module.ModuleVersionId:N}";

        var map = new Lazy<Reply>(() => Reply.Json(CampusView.Of(campus, Edition)));
        Queries[MapQuery] = _ => Task.FromResult(map.Value);
    }

    /// <summary>How many pieces of work it has given the node's thread.</summary>
    public int Questions => Volatile.Read(ref questions);

    /// <summary>Changes with the node's name, its map or the program. An open page then loads itself anew.</summary>
    public string Edition { get; }

    public IReadOnlyDictionary<string, Reply> Files { get; }

    /// <summary>Each is given the value of <c>?id=</c> or <c>?q=</c>, if there is one.</summary>
    public Dictionary<string, Func<string?, Task<Reply>>> Queries { get; } = [];

    /// <summary>Each throws <see cref="JsonException"/> if the request's body is wrong.</summary>
    public Dictionary<string, Func<HttpRequest, CancellationToken, Task<Reply>>> Commands { get; } = [];

    public void OfferSearch() =>
        Queries["/api/places"] = text => Task.FromResult(Reply.Json(PlaceView.Matching(campus, text ?? "")));

    /// <param name="measure">Gathers the metrics, on the node's thread.</param>
    /// <param name="diagnostics">The node's checks, which say whether it is ready.</param>
    public void OfferMonitoring(Func<MetricsText> measure, NodeDiagnostics diagnostics)
    {
        var metrics = Share(measure);
        Queries["/metrics"] = async _ => (await metrics()).ToReply();
        var pulse = Share(() => Reply.Text(200, "ok"));
        Queries[AccessControl.OpenQuery] = _ => pulse();
        var readiness = Share(() => Readiness(diagnostics.Latest));
        Queries["/readyz"] = _ => readiness();
    }

    /// <summary>
    /// Lets all visitors share one question to the node, and its answer for a while or until the next command. However
    /// many ask, the node has one such question waiting at most.
    /// </summary>
    public Func<Task<T>> Share<T>(Func<T> query, TimeSpan? life = null)
    {
        var gate = new Lock();
        (Task<T> Answer, long Asked, int Commands)? latest = null;
        return () =>
        {
            lock (gate)
            {
                var commands = Volatile.Read(ref commandsRun);
                if (latest is not { } known || (known.Answer.IsCompleted
                    && (known.Commands != commands || Stopwatch.GetElapsedTime(known.Asked) > (life ?? ShortestLife))))
                {
                    latest = known = (Ask(query), Stopwatch.GetTimestamp(), commands);
                }

                return known.Answer;
            }
        };
    }

    /// <summary>Serves as JSON what a query on the node's thread returns, which must not change afterwards.</summary>
    public void Show<T>(string path, Func<T> query)
    {
        var shared = Share(query);
        Queries[path] = async _ => Reply.Json(await shared());
    }

    /// <summary>Takes a command that is carried out at once on the node's thread.</summary>
    public void Take<TCommand>(string path, Func<TCommand, Reply> run) =>
        TakeLater<TCommand>(path, command => Task.FromResult(run(command)));

    /// <summary>Takes a command that starts on the node's thread. One whose sender has given up never starts.</summary>
    public void TakeLater<TCommand>(string path, Func<TCommand, Task<Reply>> start) =>
        Receive<TCommand>(path, async (command, _, cancel) => await await Run(() => start(command), cancel));

    /// <summary>Takes a post on the web server's threads, so that it costs the node nothing by itself.</summary>
    public void Receive<TBody>(string path, Func<TBody, HttpRequest, CancellationToken, Task<Reply>> answer) =>
        Commands[path] = async (request, cancel) =>
        {
            var body = await JsonSerializer.DeserializeAsync<TBody>(request.Body, Reply.JsonOptions, cancel);
            return await answer(body ?? throw new JsonException(), request, cancel);
        };

    /// <summary>Changes something on the node's thread, unless cancelled first, and ends shared answers.</summary>
    public Task<T> Run<T>(Func<T> command, CancellationToken cancel) => Ask(() =>
    {
        cancel.ThrowIfCancellationRequested();
        Interlocked.Increment(ref commandsRun);
        return command();
    });

    /// <summary>Logs a warning, unless there have been many of late. Any thread may call it.</summary>
    public void Warn(string topic, string text)
    {
        if (warnings.TryTake())
        {
            Interlocked.Increment(ref questions);
            node.Post(() => node.Log.WarnSparingly(topic, text));
        }
    }

    public void Report(Exception error) => Warn("dashboard", $"A request to the web page failed. {error}");

    private static Reply Readiness(IReadOnlyList<DiagnosticStatus> checks) =>
        checks.Count == 0 ? Reply.Text(503, "The node is starting.")
        : Problem.Among(checks.Where(check => check.Level >= DiagnosticLevel.Error)) is [_, ..] errors
            ? Reply.Text(503, string.Join('\n', errors.Select(error => error.Text)))
        : Reply.Text(200, "ok");

    private Task<T> Ask<T>(Func<T> query)
    {
        Interlocked.Increment(ref questions);
        return node.Ask(query);
    }
}

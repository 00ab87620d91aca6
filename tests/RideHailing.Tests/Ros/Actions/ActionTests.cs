using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Tests.Ros.Actions;

internal sealed class ActionTests
{
    private static readonly ActionName Echo = new("echo", "pkg/action/Echo");

    private readonly List<Guid> started = [];
    private readonly List<Guid> canceled = [];
    private readonly List<(GoalEnd, string?)> ends = [];
    private TestGraph graph;
    private ActionServer<StringMessage, StringMessage, StringMessage> server;

    [SetUp]
    public void Start()
    {
        started.Clear();
        canceled.Clear();
        ends.Clear();
        graph = new TestGraph();
        server = new(graph.Add(new NodeName("server")), Echo, new(""), _ => true);
        server.Started += (id, _) => started.Add(id);
        server.CancelRequested += canceled.Add;
    }

    [TearDown]
    public void Stop() => graph.Dispose();

    [Test]
    public void One_rule_remaps_a_whole_action()
    {
        var client = Client(new NodeName("client", "a", [new("echo", "/echo")]));
        var progress = "";
        client.Progressed += (_, feedback) => progress = feedback.Data;

        var id = client.Send(new("go"));
        graph.Settle();
        server.Report(id, new("half"));
        graph.Settle();
        server.Finish(id, GoalState.Succeeded, new("done"));
        graph.Settle();

        Assert.That(progress, Is.EqualTo("half"));
        Assert.That(ends, Is.EqualTo(new[] { (GoalEnd.Succeeded, "done") }));
    }

    [Test]
    public void A_cancel_request_names_one_goal_those_up_to_a_time_or_all()
    {
        var client = Client(new NodeName("client"));
        for (var i = 0; i < 4; i++)
        {
            graph.Run(1);
            client.Send(new("go"));
            graph.Settle();
        }

        CancelCode Cancel(Guid id, Time upTo = default) =>
            graph.Call<CancelGoalRequest, CancelGoalResponse>(Echo.CancelGoal, new(new(id, upTo))).ReturnCode;

        Cancel(started[2]);
        Cancel(Guid.Empty, Time.FromSeconds(graph.Probe.Clock.Now.Seconds - 2.5));
        Cancel(Guid.Empty);
        server.Finish(started[0], GoalState.Canceled, new(""));

        Assert.That(canceled, Is.EqualTo(new[] { started[2], started[0], started[1], started[3] }));
        Assert.That(Cancel(started[0]), Is.EqualTo(CancelCode.GoalTerminated));
        Assert.That(Cancel(Guid.NewGuid()), Is.EqualTo(CancelCode.UnknownGoal));
    }

    [Test]
    public void A_cancel_that_overtakes_its_goal_is_repeated()
    {
        var client = Client(new NodeName("client", remaps: [new(Echo.SendGoal, "slow")]));
        var onward = graph.Probe.Connect<SendGoalRequest<StringMessage>, SendGoalResponse>(
            Echo.SendGoal, Echo.SendGoalType);
        SendGoalRequest<StringMessage>? held = null;
        graph.Probe.Serve<SendGoalRequest<StringMessage>, SendGoalResponse>(
            "slow", (request, _) => held = request, Echo.SendGoalType);
        var id = client.Send(new("go"));
        client.Cancel(id);
        graph.Run(1);

        onward.Call(held!, TimeSpan.FromSeconds(1), _ => { });
        graph.Run(1);

        Assert.That(canceled, Is.EqualTo(new[] { id }));
    }

    [Test]
    public void A_goal_that_arrives_after_it_was_given_up_is_canceled()
    {
        var client = Client(new NodeName("client", remaps: [new(Echo.SendGoal, "nowhere")]));
        var id = client.Send(new("go"));
        graph.Run(6);
        Assert.That(ends, Is.EqualTo(new (GoalEnd, string?)[] { (GoalEnd.Lost, null) }));

        graph.Probe.Connect<SendGoalRequest<StringMessage>, SendGoalResponse>(Echo.SendGoal, Echo.SendGoalType)
            .Call(new(id, new("go")), TimeSpan.FromSeconds(1), _ => { });
        graph.Run(1);

        Assert.That(canceled, Is.EqualTo(new[] { id }));
    }

    [Test]
    public void The_status_topic_ends_a_goal_whose_result_never_comes()
    {
        var id = Client(new NodeName("client", remaps: [new(Echo.GetResult, "nowhere")])).Send(new("go"));
        graph.Settle();

        server.Finish(id, GoalState.Aborted, new("why"));
        graph.Run(6);

        Assert.That(ends, Is.EqualTo(new (GoalEnd, string?)[] { (GoalEnd.Aborted, null) }));
    }

    private ActionClient<StringMessage, StringMessage, StringMessage> Client(NodeName name)
    {
        var client = new ActionClient<StringMessage, StringMessage, StringMessage>(graph.Add(name), Echo);
        client.Ended += (_, end, result) => ends.Add((end, result?.Data));
        return client;
    }
}

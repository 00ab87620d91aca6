using RideHailing.Ros.Cdr;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Actions;

/// <summary>Offers an action. Its owner does the work, on the node's thread, and calls <see cref="Finish"/>.</summary>
internal sealed class ActionServer<TGoal, TFeedback, TResult>
{
    private const int ResultsKept = 32;
    private const int WaitingRequestsKept = 8;

    private readonly RosNode node;
    private readonly TResult noResult;
    private readonly Func<TGoal, bool> accepts;
    private readonly Publisher<GoalStatusArray> status;
    private readonly IPublisher feedback;
    private readonly OrderedDictionary<Guid, HeldGoal> goals = [];

    /// <param name="node">The node on whose thread the events are raised.</param>
    /// <param name="action">The action to offer.</param>
    /// <param name="noResult">What stands in the reply for a goal that is not known.</param>
    /// <param name="accepts">Whether to take a goal.</param>
    public ActionServer(RosNode node, ActionName action, TResult noResult, Func<TGoal, bool> accepts)
    {
        action = action.RemappedBy(node.Name);
        this.node = node;
        this.noResult = noResult;
        this.accepts = accepts;
        status = node.Advertise<GoalStatusArray>(action.Status, Qos.LatchedLast);
        feedback = node.Advertise(action.Feedback, action.FeedbackType, Qos.Default);
        node.Serve<SendGoalRequest<TGoal>, SendGoalResponse>(action.SendGoal, Start, action.SendGoalType);
        node.Serve<GetResultRequest, GetResultResponse<TResult>>(action.GetResult, Answer, action.GetResultType);
        node.Serve<CancelGoalRequest, CancelGoalResponse>(action.CancelGoal, Cancel);
    }

    public event Action<Guid, TGoal>? Started;

    /// <summary>The owner should stop the goal, and finish it as canceled.</summary>
    public event Action<Guid>? CancelRequested;

    public void Report(Guid id, TFeedback progress) =>
        feedback.Publish(CdrCodec.Encode(new FeedbackMessage<TFeedback>(id, progress)));

    /// <summary>Ends a goal as succeeded, canceled or aborted. A goal that has ended stays as it is.</summary>
    public void Finish(Guid id, GoalState state, TResult result)
    {
        if (!goals.TryGetValue(id, out var goal) || goal.Outcome is not null)
        {
            return;
        }

        goal.State = state;
        goal.Outcome = new(state, result);
        foreach (var (old, _) in goals.Where(pair => pair.Value.Outcome is not null).SkipLast(ResultsKept).ToList())
        {
            goals.Remove(old);
        }

        Announce();
        while (goal.Waiting.TryDequeue(out var reply))
        {
            reply(goal.Outcome);
        }
    }

    private void Start(SendGoalRequest<TGoal> request, Action<SendGoalResponse> reply)
    {
        var accepted = !goals.ContainsKey(request.GoalId) && accepts(request.Goal);
        var info = new GoalInfo(request.GoalId, node.Clock.Stamp);
        reply(new(accepted, info.Stamp));
        if (accepted)
        {
            goals[request.GoalId] = new HeldGoal(info);
            Announce();
            Started?.Invoke(request.GoalId, request.Goal);
        }
    }

    private void Answer(GetResultRequest request, Action<GetResultResponse<TResult>> reply)
    {
        var goal = goals.GetValueOrDefault(request.GoalId);
        if (goal is not { Outcome: null })
        {
            reply(goal?.Outcome ?? new(GoalState.Unknown, noResult));
            return;
        }

        goal.Waiting.Enqueue(reply);
        if (goal.Waiting.Count > WaitingRequestsKept)
        {
            goal.Waiting.Dequeue();
        }
    }

    /// <summary>A request names one goal, all goals up to a time, or both; naming neither means every goal.</summary>
    private void Cancel(CancelGoalRequest request, Action<CancelGoalResponse> reply)
    {
        Guid named = request.GoalInfo.GoalId;
        var upTo = request.GoalInfo.Stamp.Nanoseconds;
        bool Meant(HeldGoal goal) => (Guid)goal.Info.GoalId == named
            || (upTo == 0 ? named == Guid.Empty : goal.Info.Stamp.Nanoseconds <= upTo);

        var stopping = goals.Values.Where(goal => goal.Outcome is null && Meant(goal)).ToList();
        var code = stopping.Count > 0 || named == Guid.Empty ? CancelCode.None
            : goals.ContainsKey(named) ? CancelCode.GoalTerminated
            : CancelCode.UnknownGoal;
        reply(new(code, [.. stopping.Select(goal => goal.Info)]));
        foreach (var goal in stopping.Where(goal => goal.State == GoalState.Executing))
        {
            goal.State = GoalState.Canceling;
            Announce();
            CancelRequested?.Invoke(goal.Info.GoalId);
        }
    }

    private void Announce() => status.Publish(new([.. goals.Values.Select(g => new GoalStatus(g.Info, g.State))]));

    private sealed class HeldGoal(GoalInfo info)
    {
        public GoalInfo Info => info;

        public GoalState State { get; set; } = GoalState.Executing;

        public GetResultResponse<TResult>? Outcome { get; set; }

        public Queue<Action<GetResultResponse<TResult>>> Waiting { get; } = new();
    }
}

using RideHailing.Ros.Cdr;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Actions;

/// <summary>
/// Sends goals and follows each to its end. Any reply may be lost, so it asks for the result, and for a cancellation,
/// until it is answered.
/// </summary>
internal sealed class ActionClient<TGoal, TFeedback, TResult>
    where TResult : class
{
    // A server that answers nothing cannot grow the client: past this many goals, the oldest is lost.
    private const int MostOpenGoals = 16;

    // How long, in real time, a reply is awaited before asking again.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly ServiceClient<SendGoalRequest<TGoal>, SendGoalResponse> sendGoal;
    private readonly ServiceClient<GetResultRequest, GetResultResponse<TResult>> getResult;
    private readonly ServiceClient<CancelGoalRequest, CancelGoalResponse> cancelGoal;
    private readonly OrderedDictionary<Guid, OpenGoal> open = [];
    private readonly Queue<Guid> lost = new();

    public ActionClient(RosNode node, ActionName action)
    {
        action = action.RemappedBy(node.Name);
        sendGoal = node.Connect<SendGoalRequest<TGoal>, SendGoalResponse>(action.SendGoal, action.SendGoalType);
        getResult = node.Connect<GetResultRequest, GetResultResponse<TResult>>(action.GetResult, action.GetResultType);
        cancelGoal = node.Connect<CancelGoalRequest, CancelGoalResponse>(action.CancelGoal);
        node.Subscribe<GoalStatusArray>(action.Status, Qos.LatchedLast, HearStatus, maxBytes: 1 << 20);
        node.Subscribe(action.Feedback, action.FeedbackType, Qos.SensorData, HearFeedback);
    }

    public event Action<Guid, TFeedback>? Progressed;

    /// <summary>Raised once for each goal. The result is null where the server gave none.</summary>
    public event Action<Guid, GoalEnd, TResult?>? Ended;

    public bool IsReady => sendGoal.Matched > 0 && getResult.Matched > 0 && cancelGoal.Matched > 0;

    public Guid Send(TGoal goal)
    {
        if (open.Count == MostOpenGoals)
        {
            End(open.GetAt(0).Key, GoalEnd.Lost);
        }

        var id = Guid.NewGuid();
        open[id] = new OpenGoal();
        sendGoal.Call(new(id, goal), Patience, response =>
        {
            if (response is { Accepted: false })
            {
                End(id, GoalEnd.Rejected);
            }
            else
            {
                // With no reply, the answer to this tells whether the goal arrived.
                AskForResult(id);
            }
        });
        return id;
    }

    /// <summary>Asks the server to stop a goal. <see cref="Ended"/> tells when it has.</summary>
    public void Cancel(Guid id)
    {
        if (open.ContainsKey(id))
        {
            AskToCancel(id);
        }
    }

    /// <summary>Cancels every goal, whoever sent it, and tells whether the server answered.</summary>
    public void CancelAll(Action<bool> done) =>
        cancelGoal.Call(new(new(Guid.Empty, default)), Patience, response => done(response is not null));

    private static GoalEnd EndOf(GoalState state) => state switch
    {
        GoalState.Succeeded => GoalEnd.Succeeded,
        GoalState.Canceled => GoalEnd.Canceled,
        GoalState.Aborted => GoalEnd.Aborted,
        _ => GoalEnd.Lost,
    };

    private void AskToCancel(Guid id) => cancelGoal.Call(new(new(id, default)), Patience, response =>
    {
        if (!open.TryGetValue(id, out var goal))
        {
            return;
        }

        if (response is null)
        {
            AskToCancel(id);
        }
        else if (response.GoalsCanceling is [])
        {
            // The request may have overtaken the goal, which travels on another service.
            goal.CancelWhenActive = true;
        }
    });

    private void AskForResult(Guid id)
    {
        if (!open.TryGetValue(id, out var goal))
        {
            return;
        }

        CancelIfOwed(id, goal);
        getResult.Call(new(id), Patience, response =>
        {
            if (response is { Status: >= GoalState.Succeeded })
            {
                End(id, EndOf(response.Status), response.Result);
            }
            else if (response is not null || goal.Announced >= GoalState.Succeeded)
            {
                End(id, EndOf(goal.Announced));
            }
            else
            {
                AskForResult(id);
            }
        });
    }

    private void CancelIfOwed(Guid id, OpenGoal goal)
    {
        if (goal.CancelWhenActive)
        {
            goal.CancelWhenActive = false;
            AskToCancel(id);
        }
    }

    private void HearStatus(GoalStatusArray message)
    {
        foreach (var (info, state) in message.StatusList)
        {
            Guid id = info.GoalId;
            var active = state is GoalState.Accepted or GoalState.Executing;
            if (open.TryGetValue(id, out var goal))
            {
                goal.Announced = state;
                if (active)
                {
                    CancelIfOwed(id, goal);
                }
            }
            else if (active && lost.Contains(id))
            {
                // It arrived after all, and nobody is following it.
                AskToCancel(id);
            }
        }
    }

    private void HearFeedback(ReadOnlySpan<byte> bytes)
    {
        var (id, feedback) = CdrCodec.Decode<FeedbackMessage<TFeedback>>(bytes);
        if (open.ContainsKey(id))
        {
            Progressed?.Invoke(id, feedback);
        }
    }

    private void End(Guid id, GoalEnd end, TResult? result = null)
    {
        if (!open.Remove(id))
        {
            return;
        }

        if (end == GoalEnd.Lost)
        {
            lost.Enqueue(id);
            if (lost.Count > MostOpenGoals)
            {
                lost.Dequeue();
            }
        }

        Ended?.Invoke(id, end, result);
    }

    private sealed class OpenGoal
    {
        /// <summary>What the status topic last said of it.</summary>
        public GoalState Announced { get; set; }

        public bool CancelWhenActive { get; set; }
    }
}

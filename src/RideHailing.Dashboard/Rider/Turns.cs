namespace RideHailing.Dashboard.Rider;

/// <summary>
/// Does work one piece at a time, in order. A node that is given its work this way attends to its topics and timers
/// between any two pieces.
/// </summary>
internal sealed class Turns
{
    private readonly Lock gate = new();
    private Task last = Task.CompletedTask;

    /// <summary>Work that is cancelled before its turn never starts.</summary>
    public Task<T> Take<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        lock (gate)
        {
            var turn = last
                .ContinueWith(_ => work(), cancel, TaskContinuationOptions.LazyCancellation, TaskScheduler.Default)
                .Unwrap();
            last = turn;
            return turn;
        }
    }
}

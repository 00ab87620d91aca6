using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Keeps a node's standing orders level with its peers'. A fleet that has never had one says nothing.
/// </summary>
/// <param name="self">The node.</param>
/// <param name="book">Its orders.</param>
/// <param name="period">How often it tells their digest.</param>
internal sealed class DirectiveExchange(Sender self, DirectiveBook book, Duration period)
{
    private readonly PeriodicTrigger digests = new(period);
    private readonly PeriodicTrigger answers = new(period < Duration.FromSeconds(2) ? period : Duration.FromSeconds(2));
    private bool owesAll;

    /// <summary>Takes an order that was given at this node, and tells it at the next chance.</summary>
    public void Give(Directive directive)
    {
        book.Merge([directive]);
        owesAll = true;
        answers.Hurry();
    }

    public void Hear(DirectiveBatch batch)
    {
        if (batch.Digest != book.Digest)
        {
            book.Merge(batch.Directives);
        }

        // Whoever has just told the whole of this very book has answered for this node too.
        owesAll = batch.Digest != book.Digest || (owesAll && batch.Directives.Count == 0);
    }

    public void Send(Queue<FleetMessage> outbox, RosTime now)
    {
        if (owesAll && answers.Due(now))
        {
            owesAll = false;
            outbox.Enqueue(new DirectiveBatch(self, book.Digest, book.All));
        }
        else if (book.All.Count > 0 && digests.Due(now))
        {
            outbox.Enqueue(new DirectiveBatch(self, book.Digest, []));
        }
    }
}

using RideHailing.Core.Calls;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>News of calls, from a shuttle or a coordinator.</summary>
/// <param name="Sender">Who tells it.</param>
/// <param name="SentAt">The present, on the clock of the records' times. A listener moves them to its own.</param>
/// <param name="Records">At most <see cref="MostRecords"/>.</param>
/// <param name="Handovers">What the leading coordinator asks of holders. They are acted on before the records.</param>
internal sealed record CallBatch(
    Sender Sender, RosTime SentAt, IReadOnlyList<CallRecord> Records, IReadOnlyList<Handover> Handovers)
    : FleetMessage(Sender)
{
    public const int MostRecords = 64;
}

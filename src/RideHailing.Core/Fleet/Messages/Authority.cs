namespace RideHailing.Core.Fleet.Messages;

/// <summary>A coordinator's claim to command the fleet. The greater claim wins; the default is no claim.</summary>
/// <param name="Term">One more than any that the coordinator had heard of when it took over.</param>
/// <param name="Source">The coordinator's <see cref="Sender.Source"/>, which settles a tie.</param>
internal readonly record struct Authority(uint Term, uint Source)
{
    public bool Outranks(Authority other) => (Term, Source).CompareTo((other.Term, other.Source)) > 0;
}

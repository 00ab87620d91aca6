using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Replay;

/// <summary>Where people went who were not counted: for each reason, a sample spread evenly over the replay.</summary>
internal sealed class UncountedTracks
{
    public const int MostOfAReason = 400;

    private readonly Dictionary<UncountedReason, (List<Point[]> Paths, long Offered, long Every)> samples = [];

    public IReadOnlyList<Point[]> Of(UncountedReason reason) => samples.GetValueOrDefault(reason).Paths ?? [];

    public void Add(TrackedPerson person)
    {
        if (person.Path.IsEmpty)
        {
            return;
        }

        var (paths, offered, every) = samples.TryGetValue(person.Reason, out var sample) ? sample : ([], 0, 1);
        if (offered % every == 0 && paths.Count == MostOfAReason)
        {
            paths = [.. paths.Where((_, index) => index % 2 == 0)];
            every *= 2;
        }

        if (offered % every == 0)
        {
            paths.Add(person.Path.ToArray());
        }

        samples[person.Reason] = (paths, offered + 1, every);
    }
}

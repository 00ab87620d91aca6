using RideHailing.Core.Clocks;

namespace RideHailing.Core.Service;

/// <summary>
/// The standing orders that a node knows of. They merge by a maximum, so order and repeats do not matter.
/// </summary>
internal sealed class DirectiveBook
{
    /// <summary>Beyond this, withdrawn orders are forgotten, and then the oldest.</summary>
    public const int Most = 200;

    private readonly Dictionary<(DirectiveKind, string), Directive> latest = [];

    /// <summary>A new list with each change.</summary>
    public IReadOnlyList<Directive> All { get; private set; } = [];

    /// <summary>Equal for equal books, and zero for an empty one.</summary>
    public ulong Digest { get; private set; }

    /// <summary>The order that has stopped the service, while it holds.</summary>
    public Directive? Stop => Find(DirectiveKind.Service, "") is { Errand.Kind: ErrandKind.Stopped } stop ? stop : null;

    /// <summary>The streets that are closed.</summary>
    public IEnumerable<Directive> Streets => All.Where(each => each.Links.Count > 0);

    public Directive? Find(DirectiveKind kind, string name) =>
        latest.Count > 0 ? latest.GetValueOrDefault((kind, name)) : null;

    /// <summary>
    /// A new order. Its stamp is a date, so that the later wins even between coordinators that were apart.
    /// </summary>
    public Directive Draft(DirectiveKind kind, string name, RosTime date) =>
        new(kind, name, Math.Max((long)(1000 * date.Seconds), All.Max(each => (long?)each.Stamp) + 1 ?? 1));

    /// <summary>Returns whether anything was new.</summary>
    public bool Merge(IEnumerable<Directive> directives)
    {
        var before = Digest;
        foreach (var each in directives.Where(
            each => Find(each.Kind, each.Name) is not { } old || each.Supersedes(old)))
        {
            latest[(each.Kind, each.Name)] = each;
        }

        var kept = latest.Values.OrderBy(each => each.Kind != DirectiveKind.Service)
            .ThenBy(each => each is { Errand.Kind: ErrandKind.None, Links.Count: 0 })
            .ThenByDescending(each => each.Stamp).ThenBy(each => each.Hash).ToList();
        kept.Skip(Most).ToList().ForEach(each => latest.Remove((each.Kind, each.Name)));
        Digest = latest.Values.Aggregate(0UL, (sum, each) => sum + each.Hash);
        All = Digest == before ? All : [.. kept.Take(Most)];
        return Digest != before;
    }
}

using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Storage;

/// <summary>A <see cref="Directive"/> as stored in JSON, with nodes and links by index. Its names are fixed.</summary>
internal sealed record StoredDirective(
    DirectiveKind Kind, string Name, long Stamp, ErrandKind Errand, int? Node, int[] Links, double? UntilS)
{
    public static StoredDirective Of(Directive order) => new(
        order.Kind,
        order.Name,
        order.Stamp,
        order.Errand.Kind,
        order.Errand.Node?.Index,
        [.. order.Links.Select(link => link.Index)],
        order.Until?.Seconds);

    public Directive ToDirective() => new(Kind, Name, Stamp)
    {
        Errand = new(Errand, Node is { } node ? new NodeId(node) : null),
        Links = Array.ConvertAll(Links, link => new LinkId(link)),
        Until = UntilS is { } untilS ? new RosTime(untilS) : null,
    };
}

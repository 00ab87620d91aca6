using RideHailing.Core.Campus;

namespace RideHailing.Dashboard.Drawing;

/// <summary>The map as the page draws it. Other views keep the order of its nodes and links.</summary>
internal sealed record CampusView(string Edition, CampusView.NodeView[] Nodes, CampusView.LinkView[] Links)
{
    public required PlaceView[] Places { get; init; }

    public required AreaView[] Scenery { get; init; }

    public string? Credit { get; init; }

    public static CampusView Of(CampusGraph campus, string edition) => new(
        edition,
        [
            .. campus.NodeIds.Select(id => new NodeView(
                campus[id].MapId, campus[id].Name, CompactGeometry.Of(campus[id].Position), campus.IsServed(id),
                campus[id].Chargers, campus[id].IsDepot)),
        ],
        [
            .. campus.Links.Select(link => new LinkView(
                link.Spec.From, link.Spec.To, link.Drivable, Math.Round(link.LengthM),
                CompactGeometry.Of(link.Path.Points), link.Spec.Street)),
        ])
    {
        Places = [.. campus.Places.Select(PlaceView.Of)],
        Scenery =
            [.. campus.Scenery.Select(area => new AreaView(area.Kind, [.. area.Rings.Select(CompactGeometry.Of)]))],
        Credit = campus.Credit,
    };

    internal sealed record AreaView(SceneryKind Kind, double[][][] Rings);

    internal sealed record NodeView(int Id, string? Name, double[] At, bool Served, int Chargers, bool Depot);

    internal sealed record LinkView(int From, int To, bool Drivable, double LengthM, double[][] Points, string? Street);
}

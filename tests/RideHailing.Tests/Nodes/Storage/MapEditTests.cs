using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Nodes.Storage;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Nodes.Storage;

/// <summary>The sample has 300, 5 and 11 walkers eastward on the street, and a rider bound for its east end.</summary>
internal sealed class MapEditTests
{
    [TestCase("5@-60 10@0 20@60 30@120 40@180", "10>20:300 20>30:5 30>40:11", 40, TestName = "{m}(a node is added)")]
    [TestCase("4@0 3@60 2@120 1@180", "2>1:11 3>2:5 4>3:300", 1, TestName = "{m}(all are renumbered)")]
    [TestCase("40@0 30@60 20@120 10@180", "20>10:11 30>20:5 40>30:300", 10, TestName = "{m}(ids are swapped)")]
    [TestCase("10@0 20@85 30@120 40@180", "10>20:300 20>30:5 30>40:11", 40, TestName = "{m}(a node moves)")]
    [TestCase("10@7 20@67 30@127 40@187", "10>20:300 20>30:5 30>40:11", 40, TestName = "{m}(the origin moves)")]
    [TestCase("10@0 15@30 20@60 30@120 40@180", "20>30:5 30>40:11", 40, TestName = "{m}(a link is split)")]
    [TestCase("10@0 20@60 30@120", "10>20:300 20>30:5", null, TestName = "{m}(the rider's stop goes)")]
    [TestCase("10@500 20@600 30@700", "", null, TestName = "{m}(another campus)")]
    public void Beliefs_follow_their_links(string street, string walkers, int? destination)
    {
        using var folder = new ScratchFolder();
        var path = SampleState.Write(folder.PathOf("east.db"));
        var before = File.ReadAllBytes(path);
        var campus = StreetOf(street);
        var warnings = new List<string>();
        StateStore.Open(path, campus, replaceDamaged: true, warnings.Add).Dispose();

        using var store = StateStore.Open(path, campus, replaceDamaged: true, warnings.Add);

        var totals = EvidenceTotals.Of(campus, store.Found.Pages);
        var seen = campus.Links.Where(link => totals.Walkers[link.Id.Index] > 0)
            .Select(link => $"{link.Spec.From}>{link.Spec.To}:{totals.Walkers[link.Id.Index]}");
        Assert.That(string.Join(' ', seen), Is.EqualTo(walkers));
        var duty = store.Found.Node.Duty;
        Assert.That(duty.Itinerary.NextOff?.To is { } node ? campus[node].MapId : (int?)null, Is.EqualTo(destination));
        Assert.That(duty.InService, Is.EqualTo(destination is not null));
        Assert.That(warnings.Single(), Does.Contain("another map"));
        Assert.That(File.ReadAllBytes($"{path}.old-map-1"), Is.EqualTo(before));
    }

    [Test]
    public void Closures_kerbs_and_rides_follow_too()
    {
        var campus = StreetOf("4@0 3@60 2@120 1@180");

        var after = new MapEdit(StoredMap.Of(Street.Campus), campus).Apply(SampleState.Value);

        var closed = after.Node.Closures.Links.Select(link => (campus[link].Spec.From, campus[link].Spec.To));
        Assert.That(closed, Is.EqualTo(new[] { (2, 1), (3, 2) }));
        var totals = EvidenceTotals.Of(campus, after.Pages);
        Assert.That(totals.Others[campus.FindNode(3)!.Value.Index], Is.EqualTo(4));
        Assert.That(totals.Trips.Keys.Single(), Is.EqualTo((campus.FindNode(3)!.Value, campus.FindNode(1)!.Value)));
    }

    private static CampusGraph StreetOf(string text)
    {
        var nodes = text.Split(' ').Select(word => word.Split('@').Select(int.Parse).ToArray())
            .Select(parts => new Node(parts[0], new Point(parts[1], 0))).ToList();
        var pairs = nodes.Zip(nodes.Skip(1), (from, to) => (From: from.MapId, To: to.MapId)).ToList();
        var links = pairs.SelectMany(pair => new LinkSpec[] { new(pair.From, pair.To), new(pair.To, pair.From) });
        return new CampusGraph(nodes, links);
    }
}

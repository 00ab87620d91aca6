using System.Text;
using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Import;

namespace RideHailing.Tests.Maps.Import;

internal sealed class ImportFileTests
{
    private static readonly string[] Kinds =
    [
        "highway=service", "highway=service", "highway=primary", "highway=residential oneway=yes", "highway=steps",
        "highway=service oneway=-1 foot=no", "highway=footway", "highway=footway footway=sidewalk",
    ];

    [TestCase("osm-mit-tech-square/tech_square.osm", 30, 200)]
    [TestCase("osm-northwestern/nu.osm", 200, 800)]
    [TestCase("osm-pbf/map.pbf", 1000, 4000)]
    public void A_real_extract_gives_a_sound_map_and_a_graph_for_Nav2(string name, int fewestNodes, int mostNodes)
    {
        var map = ImportedMap.From(Repository.Shared($"data/maps/{name}"), new ImportOptions());
        var forNav2 = Nav2Graph.Of(map.ExactRoads());

        Assert.That(map.Campus.Nodes, Has.Count.InRange(fewestNodes, mostNodes));
        Assert.That(MapCheck.Problems(Reread(map.Campus)), Is.Empty);
        Assert.That(MapCheck.IsStronglyConnected(forNav2));
        Assert.That(forNav2.Links.All(link => link.Drivable && link.Spec.Bends.Count == 0));
        AssertKeepsNav2Rules(RouteGraphWriter.ToText(forNav2, map.Frame, null));
    }

    [Test]
    public void Any_tangle_of_ways_gives_one_strongly_connected_campus([Range(0, 1)] int batch)
    {
        foreach (var seed in Enumerable.Range(100 * batch, 100))
        {
            var random = new Random(seed);
            var options = new ImportOptions { DrivePaths = seed % 3 == 0, MergeM = 10 * random.Next(4) };
            var map = Tangle(random).Import(options);

            foreach (var campus in new[] { Reread(map.Campus), Reread(Nav2Graph.Of(map.ExactRoads())) })
            {
                Assert.That(MapCheck.IsStronglyConnected(campus), $"seed {seed}");
                Assert.That(MapCheck.Problems(campus), Has.None.Contains("no link joins"), $"seed {seed}");
            }
        }
    }

    [Test]
    public void Damaged_XML_is_imported_or_refused_and_nothing_else()
    {
        using var folder = new ScratchFolder();

        var refused = Damage.To(Tangle(new Random(1)).ToString(), "<>/\"&-.e0189 ", count: 500)
            .Count(text => Damage.IsRefused(() => ImportedMap.From(folder.Write("a.osm", text), new ImportOptions())));

        Assert.That(refused, Is.InRange(1, 499));
    }

    [Test]
    public void A_PBF_imports_whole_and_is_refused_when_cut_off_or_given_a_false_length()
    {
        using var folder = new ScratchFolder();
        var sound = CampusForms.Pbf(Tangle(new Random(1)).ToString());
        bool IsRefused(byte[] bytes)
        {
            File.WriteAllBytes(folder.PathOf("a.pbf"), bytes);
            return Damage.IsRefused(() => ImportedMap.From(folder.PathOf("a.pbf"), new ImportOptions()));
        }

        byte[] huge = [0xFF, 0xFF, 0xFF, 0xFF, 0x07];
        Assert.That(IsRefused(sound), Is.False);
        Assert.That(Enumerable.Range(0, sound.Length / 5).Where(cut => !IsRefused(sound[..(5 * cut)])), Is.Empty);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var refused = Enumerable.Range(0, 120).Count(at => IsRefused([.. sound[..at], .. huge, .. sound[(at + 5)..]]));
        Assert.That(refused, Is.EqualTo(120));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(100 << 20));
    }

    [Test]
    public void A_way_deleted_in_JOSM_is_left_out_and_a_name_in_a_legacy_encoding_is_reported()
    {
        using var folder = new ScratchFolder();
        var text = new OsmSketch()
            .Way("highway=service name=Café", (0, 0), (100, 0))
            .Way("highway=steps", (0, 0), (0, 90))
            .ToString().Replace("<way id=\"2\"", "<way id=\"2\" action=\"delete\"");
        File.WriteAllText(folder.PathOf("a.osm"), text, Encoding.Latin1);

        var map = ImportedMap.From(folder.PathOf("a.osm"), new ImportOptions());

        Assert.That(map.Campus.Nodes, Has.Count.EqualTo(2));
        Assert.That(map.Warnings, Has.One.Contains("not UTF-8"));
    }

    [TestCase("")]
    [TestCase(""" "startid": 0, "endid": 1""")]
    public void GeoJSON_in_degrees_is_projected_whether_or_not_it_is_a_route_graph(string ends)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("a.geojson", $$$"""
            {"features": [{"id": 0, "geometry": {"type": "Point", "coordinates": [10, 45]}},
            {"id": 1, "geometry": {"type": "Point", "coordinates": [10, 45.001]}},
            {"properties": { {{{ends}}} }, "geometry": {"type": "LineString", "coordinates": [[10, 45], [10, 45.001]]}}
            ]}
            """);

        var campus = ImportedMap.From(path, new ImportOptions()).Campus;

        Assert.That(campus.Links[0].LengthM, Is.EqualTo(111.13).Within(0.01));
    }

    private static OsmSketch Tangle(Random random)
    {
        var stepM = 4 * random.Next(1, 10);
        var sketch = new OsmSketch().Way("highway=service", (0, 0), (stepM, 0), (stepM, stepM));
        for (var ways = random.Next(2, 25); ways > 0; ways--)
        {
            var corners = Enumerable.Range(0, random.Next(1, 5))
                .Select(_ => (stepM * random.Next(5), stepM * random.Next(5)));
            sketch.Way(Kinds[random.Next(Kinds.Length)], [.. corners]);
        }

        return sketch;
    }

    private static CampusGraph Reread(CampusGraph campus)
    {
        var file = CampusFile.Parse(RouteGraphWriter.ToText(campus, new MapFrame(0, 0), null), "f");
        Assert.That(file.Warnings, Is.Empty);
        return file.Campus;
    }

    private static void AssertKeepsNav2Rules(string text)
    {
        var features = JsonSerializer.Deserialize<JsonElement>(text).GetProperty("features").EnumerateArray();
        var ids = features.Select(each => each.GetProperty("properties").GetProperty("id").GetUInt16()).ToList();

        Assert.That(ids.Distinct().Count(), Is.EqualTo(ids.Count));
        Assert.That(text, Does.Not.Match("\"abs_speed_limit\":[0-9]+[,}]").And.Not.Contain("null"));
    }
}

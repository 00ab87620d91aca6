using System.Text;
using System.Text.Json.Nodes;
using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Maps.GeoJson;

namespace RideHailing.Tests.Maps;

internal sealed class CampusFileTests
{
    private const string Sample = """
        {"type": "FeatureCollection", "ride_hailing": {"version": 1}, "features": [
        {"properties": {"id": 7, "metadata": {"name": "Café", "may_wait": false}},
         "geometry": {"type": "Point", "coordinates": [0, 0]}},
        {"properties": {"id": 8, "frame": "map"}, "geometry": {"type": "Point", "coordinates": [30, 40]}},
        {"properties": {"id": 9, "startid": 7, "endid": 8, "metadata": {"abs_speed_limit": 6, "width_m": 3.5}},
         "geometry": {"type": "LineString", "coordinates": [[0, 0], [30, 0], [30, 40]]}},
        {"properties": {"id": 10, "startid": 8, "endid": 7, "metadata": {"access": "walkers"}},
         "geometry": {"type": "MultiLineString", "coordinates": [[[0, 0], [0, 20]], [[0, 40], [30, 40]]]}}
        ]}
        """;

    [Test]
    public void Every_key_is_read_and_a_line_drawn_backwards_is_turned()
    {
        var (campus, warnings) = CampusFile.Parse(Sample, "f");
        var (there, back) = (campus.Links[0], campus.Links[1]);

        Assert.That(campus.Nodes[0], Is.EqualTo(new Node(7, new Point(0, 0)) { Name = "Café", MayWait = false }));
        Assert.That((there.LengthM, there.Spec.SpeedMps, there.Spec.WidthM), Is.EqualTo((70.0, 6.0, 3.5)));
        Assert.That(back.Spec.Bends, Is.EqualTo(new[] { new Point(0, 40), new Point(0, 20) }));
        Assert.That((there.Spec.Access, back.Spec.Access), Is.EqualTo((LinkAccess.Both, LinkAccess.Walkers)));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void A_file_saved_another_way_or_written_by_us_is_the_same_campus()
    {
        using var folder = new ScratchFolder();
        var retyped = Sample.ToUpperInvariant().Replace("CAFÉ", "Café").Replace("FALSE", "\"False\"")
            .Replace(": 7", ": 7.0").Replace(": 8", ": \"8\"");
        File.WriteAllText(folder.PathOf("a.geojson"), retyped.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        var clean = Written(CampusFile.Parse(Sample, "f"));

        Assert.That(Written(CampusFile.Read(folder.PathOf("a.geojson"))), Is.EqualTo(clean));
        Assert.That(Written(CampusFile.Parse(clean, "f")), Is.EqualTo(clean));
        Assert.That(clean, Does.Contain("\"abs_speed_limit\":6.0").And.Contain("\"may_wait\":false"));

        static string Written(CampusFile file) => RouteGraphWriter.ToText(file.Campus, new MapFrame(0, 0), null);
    }

    [TestCase("[7]")]
    [TestCase("7.0")]
    [TestCase("\"[ 7 ]\"")]
    [TestCase("\"(1:7)\"")]
    public void Turning_places_and_banned_turns_are_read_and_written(string banned)
    {
        var text = Sample.Replace("\"may_wait\": false", "\"turning_place\": true")
            .Replace("\"width_m\": 3.5", $"\"no_turn_to\": {banned}");

        var written = RouteGraphWriter.ToText(CampusFile.Parse(text, "f").Campus, null, null);
        var (campus, warnings) = CampusFile.Parse(written, "f");

        Assert.That(campus.Nodes.Select(node => node.TurningPlace), Is.EqualTo(new[] { true, false }));
        Assert.That(campus.Links.Select(link => link.Spec.NoTurnTo), Is.EqualTo(new int[][] { [7], [] }));
        Assert.That(warnings, Is.Empty);
        Assert.That(written, Does.Contain("\"version\":2"));
    }

    [Test]
    public void Places_scenery_the_depot_and_the_frame_are_read_and_written()
    {
        var text = Sample.Replace("\"may_wait\": false", "\"depot\": true, \"chargers\": 2.0").Replace(
            "\"version\": 1",
            """
            "attribution": "© Us", "edits": "ours.yaml", "next_node_id": 12,
            "origin": {"latitude_deg": 42, "longitude_deg": -87.6, "grid": "mgrs:16TDM"},
            "places": [{"name": "Hall", "node": 8, "at": [33, 44], "other_names": ["H"], "kind": "Building"}],
            "scenery": [{"kind": "water", "rings": [[[0, 0], [9, 0], [0, 9]]]}]
            """);
        var first = CampusFile.Parse(text, "f");

        var file = CampusFile.Parse(RouteGraphWriter.ToText(first.Campus, first.Header), "f");

        var (campus, warnings) = file;
        var hall = campus.Places.Single();
        Assert.That((hall.Name, hall.Node, hall.Kind, hall.WalkM), Is.EqualTo(("Hall", 8, PlaceKind.Building, 5.0)));
        Assert.That((hall.Position, hall.OtherNames.Single()), Is.EqualTo((new Point(33, 44), "H")));
        Assert.That(campus.Scenery.Single().Rings.Single(), Is.EqualTo(new Point[] { new(), new(9, 0), new(0, 9) }));
        Assert.That((campus.Credit, campus.Nodes[0].IsDepot, campus.Nodes[0].Chargers), Is.EqualTo(("© Us", true, 2)));
        Assert.That((file.Header.Edits, file.Header.NextNodeId), Is.EqualTo(("ours.yaml", (int?)12)));
        Assert.That(file.Header.Frame!.Grid!.Zero, Is.EqualTo(new Point(400_000, 4_600_000)));
        Assert.That(campus.Fingerprint, Is.EqualTo(CampusFile.Parse(Sample, "f").Campus.Fingerprint));
        Assert.That(warnings, Is.Empty);
    }

    [TestCase("""
        "metadata": "{\"access\": \"walkers\"}"
        """)]
    [TestCase("\"metadata.access\": \"walkers\"")]
    [TestCase("\"metadata_access\": \"walkers\"")]
    public void Metadata_is_read_from_a_flat_attribute_table(string flat)
    {
        var text = Sample.Replace("\"metadata\": {\"access\": \"walkers\"}", flat);

        Assert.That(text, Is.Not.EqualTo(Sample));
        Assert.That(CampusFile.Parse(text, "f").Campus.Links[1].Drivable, Is.False);
    }

    [Test]
    public void A_map_that_bans_no_turn_keeps_the_first_version() => Assert.That(
        RouteGraphWriter.ToText(CampusFile.Parse(Sample, "f").Campus, null, null), Does.Contain("\"version\":1"));

    [TestCase("\"endid\": 8", "\"endid\": 5", "f, feature 3 (id 9): \"endid\" is 5, and no Point has that id")]
    [TestCase("\"id\": 8", "\"id\": 7", "another node has this id")]
    [TestCase("\"id\": 8", "\"id\": -8", "a whole number from 0")]
    [TestCase("3.5", "\"3,5\"", "\"width_m\" is \"3,5\". Write a number from 0.01 to 200 (metres)")]
    [TestCase("3.5", "3,5", "f, line 5: not valid JSON")]
    [TestCase("walkers", "cars", "Write one of both, walkers, shuttles")]
    [TestCase("[30, 40]}", "[30, 1e999]}", "is not a position")]
    [TestCase("[30, 40]}", "[30, 5, 40, 5]}", "a point for the decimals")]
    [TestCase("[30, 40]}", "[30, 1e9]}", "km from the origin")]
    [TestCase("[30, 40]}", "[30, 40000]}", "the limit is 20 km")]
    [TestCase("\"version\": 1", "\"version\": 3", "Use a newer ridehail")]
    [TestCase("Café", "\\ud800", "line 2: not valid JSON")]
    [TestCase("\"width_m\": 3.5", "\"no_turn_to\": [7, 5]", "\"no_turn_to\" holds 5, and no Point has that id")]
    [TestCase("{\"access\": \"walkers\"}", "\"{\\\"access\"", "is text, and not valid JSON")]
    [TestCase("\"may_wait\": false", "\"chargers\": 1.5", "\"chargers\" must be a whole number")]
    [TestCase("features", "things", "no list of \"features\"")]
    public void A_broken_map_is_refused_with_the_place_and_the_mend(string sound, string broken, string message) =>
        Assert.That(
            () => CampusFile.Parse(Sample.Replace(sound, broken), "f"),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));

    [TestCase("width_m", "widht_m", "The nearest key is \"width_m\"")]
    [TestCase("\"map\"", "\"odom\"", "its frame is odom")]
    [TestCase("[[0, 0], [30, 0]", "[[0, 9], [30, 0]", "taken as straight")]
    [TestCase("\"endid\": 7", "\"endid\": 8", "starts and ends at node 8")]
    [TestCase("\"startid\": 8, \"endid\": 7", "\"startid\": 7, \"endid\": 8", "a second link from node 7 to 8")]
    [TestCase("\"width_m\": 3.5", "\"no_turn_to\": [8]", "lead onto no link, such as 7 to 8 to 8")]
    [TestCase("{\"access\": \"walkers\"}", "\"access: walkers\"", "holds no JSON object")]
    [TestCase("\"version\": 1", "\"places\": [{\"name\": \"A\", \"node\": 3}]", "place 1 is skipped")]
    [TestCase("\"version\": 1", "\"scenery\": [{\"kind\": \"water\"}]", "scenery 1 is skipped")]
    [TestCase("\"id\": 9", "\"id\": 8", "used twice (8)")]
    public void A_doubtful_map_loads_with_a_warning(string sound, string doubtful, string warning) =>
        Assert.That(CampusFile.Parse(Sample.Replace(sound, doubtful), "f").Warnings, Has.One.Contains(warning));

    [TestCase("[-87.675, 42.056]", "[-87.674, 42.057]", true)]
    [TestCase("[0.001, 0.002]", "[0.003, 0.004]", true)]
    [TestCase("[-0.5, 0.5]", "[0.5, 0.5]", false)]
    [TestCase("[42.0, 87.0]", "[45.0, 88.0]", false)]
    public void Degrees_are_told_from_a_small_room_in_metres(string a, string b, bool isInDegrees)
    {
        var text = $$$"""
            {"features": [{"id": 0, "geometry": {"type": "Point", "coordinates": {{{a}}}}},
            {"id": 1, "geometry": {"type": "Point", "coordinates": {{{b}}}}}, {"startid": 0, "endid": 1}]}
            """;

        Assert.That(
            () => CampusFile.Parse(text, "f"),
            isInDegrees ? Throws.Exception.Message.Contains("longitude and latitude") : Throws.Nothing);
    }

    [Test]
    public void A_map_that_the_first_release_imported_is_read_and_written_to_the_same_bytes()
    {
        var path = Repository.PathOf("tests/RideHailing.Tests/Maps/Cases/imported-by-0.1.0.geojson");

        var file = CampusFile.Read(path);

        Assert.That(RouteGraphWriter.ToText(file.Campus, file.Header), Is.EqualTo(File.ReadAllText(path)));
        Assert.That(file.Warnings, Is.Empty);
    }

    [Test]
    public void Every_graph_of_Nav2_loads()
    {
        var paths = Directory.GetFiles(Repository.Shared("data/maps/nav2-route"), "*.geojson");

        Assert.That(paths, Has.Length.EqualTo(7));
        foreach (var path in paths)
        {
            var points = File.ReadAllText(path).AsSpan().Count("\"Point\"");
            Assert.That(CampusFile.Read(path).Campus.Nodes, Has.Count.EqualTo(points), path);
        }
    }

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(() => CampusFile.Parse(new string('[', 1_000_000), "f"), Throws.Exception.Message.Contains("32"));

    [Test]
    public void A_damaged_map_is_read_or_refused_and_nothing_else()
    {
        var refused = Damage.To(Sample, "[]{}:,\"\\-.e0189 ", count: 4000)
            .Count(text => Damage.IsRefused(() => MapCheck.Problems(CampusFile.Parse(text, "f").Campus)));

        Assert.That(refused, Is.InRange(1, 3999));
    }

    [Test]
    public void Any_value_of_another_JSON_type_is_read_or_refused_and_nothing_else()
    {
        var sound = JsonNode.Parse(Sample)!;
        string[] others = ["null", "true", "-1", "1e308", "\"x\"", "[]", "[[]]", "[null, {}]", "{}"];
        var refused = Enumerable.Range(1, Values(sound).Count() - 1).SelectMany(_ => others, (at, other) =>
        {
            var copy = sound.DeepClone();
            Values(copy).ElementAt(at).ReplaceWith(JsonNode.Parse(other));
            return Damage.IsRefused(() => CampusFile.Parse(copy.ToJsonString(), "f"));
        });

        Assert.That(refused.ToList(), Does.Contain(true).And.Contain(false));
    }

    private static IEnumerable<JsonNode> Values(JsonNode node)
    {
        var children = (node as JsonObject)?.Select(member => member.Value) ?? node as JsonArray ?? [];
        return children.OfType<JsonNode>().SelectMany(Values).Prepend(node);
    }

    [Test]
    public void A_map_with_more_nodes_than_evidence_can_name_is_refused()
    {
        var nodes = Enumerable.Range(0, 65537).Select(id => $$"""
            {"type": "Feature", "properties": {"id": {{id}} },
             "geometry": {"type": "Point", "coordinates": [{{id}}, 0]} }
            """);
        var text = $$"""{"type": "FeatureCollection", "features": [{{string.Join(',', nodes)}}]}""";

        Assert.That(
            () => CampusFile.Parse(text, "city.geojson"),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains("limit of 65536 nodes or links"));
    }
}

using RideHailing.Tests.Maps.Import;

namespace RideHailing.Tests.Cli.Maps;

internal sealed class MapCommandTests
{
    private static readonly string Street = new OsmSketch().Way("highway=service", (0, 0), (75, 33)).ToString();

    [Test]
    public void Check_gives_the_size_of_the_papers_campus_as_JSON()
    {
        var json = CommandRun.Of("map", "check", "config/maps/paper-campus.geojson", "--json").Json;

        Assert.That(json.GetProperty("nodes").GetInt32(), Is.EqualTo(33));
        Assert.That(json.GetProperty("links").GetInt32(), Is.EqualTo(106));
        Assert.That(json.GetProperty("strongly_connected").GetBoolean());
    }

    [Test]
    public void Check_lists_each_place_with_its_node()
    {
        using var folder = new ScratchFolder();
        var places = folder.Write("places.csv", "name,lat,lon\nLibrary,0,0\n");
        CommandRun.Of("map", "import", folder.Write("a.osm", Street), places, "-o", folder.PathOf("a.geojson"));

        var listed = CommandRun.Of("map", "check", folder.PathOf("a.geojson"), "--json").Json.GetProperty("places");

        Assert.That(
            listed.EnumerateArray().Select(place => $"{place.GetProperty("name")} {place.GetProperty("node")}"),
            Is.EqualTo(["Library 1"]));
    }

    [Test]
    public void Import_writes_the_same_bytes_in_any_locale()
    {
        using var folder = new ScratchFolder();
        var (map, nav2) = (folder.PathOf("new/a.geojson"), folder.PathOf("nav2.geojson"));
        string Import(string locale)
        {
            var start = CommandRun.StartInfo(
                "map", "import", folder.Write("a.osm", Street), "-o", map, "--origin", "-0.001,0.0", "--nav2", nav2,
                "--fresh");
            start.Environment["LC_ALL"] = locale;
            var run = CommandRun.Of(start);
            Assert.That(run.ExitCode, Is.Zero, run.Errors);
            return run.Output + File.ReadAllText(map) + File.ReadAllText($"{map}.svg") + File.ReadAllText(nav2);
        }

        Assert.That(Import("de_DE.UTF-8"), Is.EqualTo(Import("C.UTF-8")).And.Contain("[75.0,143.57]"));
    }

    [Test]
    public void Import_never_writes_over_its_input()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("a.osm", Street);

        var run = CommandRun.Of("map", "import", path, "-o", path);

        Assert.That((run.ExitCode, File.ReadAllText(path)), Is.EqualTo((2, Street)));
        Assert.That(run.Errors, Does.Contain("Choose another name"));
    }
}

using System.Text;
using RideHailing.Core.Campus;
using RideHailing.Core.Lanes;
using RideHailing.Maps;
using YamlDotNet.Serialization;

namespace RideHailing.Tests.Cli.Maps;

internal sealed class MapNav2CommandTests
{
    private static readonly string Paper = Repository.PathOf("config/maps/paper-campus.geojson");

    [Test]
    public void A_car_fits_every_turn_that_is_no_u_turn_and_the_masks_agree_with_the_graph()
    {
        using var folder = new ScratchFolder();
        var run = CommandRun.Of("map", "nav2", Paper, "-o", folder.Root, "--top-speed", "8");
        Assert.That((run.ExitCode, run.Output.Contains("assumed")), Is.EqualTo((0, true)), run.Errors);
        var (map, keepOut, speed) = (Read(folder, "map"), Read(folder, "keepout"), Read(folder, "speed"));
        var campus = CampusFile.Read(Paper).Campus;
        var lanes = new LaneBuilder(campus, new(), hailRangeM: 20, spacingM: 1);

        var corners = campus.Links
            .SelectMany(link => campus.Outgoing(link.To).ToArray().Select(to => new Turn(link, to)))
            .Where(turn => !turn.IsUTurn).Select(turn => lanes.Build([turn.From, turn.To], turn.From.Path.At(0)))
            .SelectMany(lane => lane.Points.Take(lane.Stop))
            .SelectMany(point => new[] { point.Pose.Ahead(2.9), point.Pose.Ahead(-0.6) })
            .SelectMany(end => new[] { end.Aside(1.05).Position, end.Aside(-1.05).Position }).ToList();
        var middles = campus.Links.Select(link => (Link: link, Pose: link.Path.At(link.LengthM / 2))).ToList();

        Assert.That(corners.Select(map).Concat(corners.Select(keepOut)).Distinct(), Is.EqualTo([254]));
        Assert.That(middles.Select(at => map(at.Pose.Aside(4.5).Position)), Has.All.Zero);
        Assert.That(middles.Select(at => keepOut(at.Pose.Aside(5.5).Position)), Has.All.Zero);
        Assert.That(
            middles.Select(at => speed(at.Pose.Position)),
            Is.EqualTo(middles.Select(at => at.Link.Spec.SpeedMps == 4 ? 50 : 100)));
    }

    [TestCase("--resolution", "0.01", "Raise --resolution to 0.0")]
    [TestCase("--resolution", "NaN", "--resolution must be from")]
    [TestCase("--street-width", "0", "--street-width must be from")]
    public void A_grid_that_cannot_be_drawn_is_refused(string option, string value, string message)
    {
        using var folder = new ScratchFolder();

        var run = CommandRun.Of("map", "nav2", Paper, "-o", folder.Root, option, value);

        Assert.That((run.ExitCode, Directory.GetFiles(folder.Root).Length), Is.EqualTo((2, 0)));
        Assert.That(run.Errors, Does.Contain(message));
    }

    [Test]
    public void A_surveyed_map_in_the_folder_is_not_replaced()
    {
        using var folder = new ScratchFolder();
        var surveyed = folder.Write("map.yaml", "image: survey.pgm");

        var run = CommandRun.Of("map", "nav2", Paper, "-o", folder.Root, "--resolution", "1");

        Assert.That((run.ExitCode, File.ReadAllText(surveyed)), Is.EqualTo((2, "image: survey.pgm")));
    }

    /// <summary>Reads a grid as Nav2's map server does: the origin is the lower left corner.</summary>
    private static Func<Point, int> Read(ScratchFolder folder, string name)
    {
        var yaml = new Deserializer().Deserialize<Dictionary<string, object>>(
            File.ReadAllText(folder.PathOf($"{name}.yaml")));
        double Number(object text) => double.Parse((string)text, System.Globalization.CultureInfo.InvariantCulture);
        var origin = ((List<object>)yaml["origin"]).ConvertAll(Number);
        var resolution = Number(yaml["resolution"]);
        var bytes = File.ReadAllBytes(folder.PathOf((string)yaml["image"]));
        var width = (int)Number(Encoding.ASCII.GetString(bytes, 0, 20).Split()[1]);
        return place => bytes[
            ^((width * (1 + (int)((place.Y - origin[1]) / resolution))) - (int)((place.X - origin[0]) / resolution))];
    }
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Hosts.Demo;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace RideHailing.Cli.Demo;

/// <summary>One screen of the running demo, cut to the terminal's size. It is read between steps.</summary>
internal sealed class DemoView(LiveDemo demo, Profile terminal) : Renderable
{
    private const string Badges = "123456789ABCDEFGHIJK";
    private const int FewestMapRows = 7;
    private const int BarColumns = 20;
    private const int KerbColumns = 7;
    private const int MostKerbs = 7;

    private static readonly Style Bold = new(decoration: Decoration.Bold);
    private static readonly Style Faint = new(Color.Grey);
    private static readonly Style Flow = new(Color.DeepSkyBlue2);
    private static readonly Style Kerb = new(Color.Orange3);
    private static readonly Style Customer = new(Color.Black, Color.Yellow, Decoration.Bold);
    private static readonly Style Caller = new(Color.Black, Color.White, Decoration.Bold);

    /// <summary>Simulated seconds for each real one.</summary>
    public double Speed { get; set; }

    /// <summary>Says where the web pages are.</summary>
    public IReadOnlyList<string> Pages { get; init; } = [];

    private CampusNode World => demo.World;

    public static string HowToWatch(LiveDemo demo) =>
        $"Watch: ROS_DOMAIN_ID={demo.DomainId} ROS_LOCALHOST_ONLY=1 ros2 topic echo /rosout";

    protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
    {
        // The last row is the cursor's, and text in the last column makes some terminals wrap.
        var (rows, columns) = (Math.Max(1, terminal.Height - 1), Math.Max(1, maxWidth - 1));
        var kerbs = StopEstimate.Of(demo).Take(MostKerbs).ToList();
        List<SegmentLine> top = [Title(options.Unicode), Score()];
        List<SegmentLine> bottom =
            [.. Learning(kerbs), .. Pages.Select(page => Line((page, Bold))), Line((HowToWatch(demo), Faint))];
        var spare = rows - top.Count - bottom.Count - 1;
        var fleet = Fleet(Math.Max(1, spare - FewestMapRows)).ToList();
        var map = Map(kerbs, columns, Math.Max(1, spare - fleet.Count)).Lines(options.Unicode);
        SegmentLine[] lines = [.. top, .. map, Legend(), .. fleet, .. bottom];
        return lines.Take(rows).SelectMany(line => Segment.Truncate(line, columns).Append(Segment.LineBreak));
    }

    private static SegmentLine Line(params (string Text, Style Style)[] parts) => new(parts.Select(part =>
        new Segment(string.Concat(part.Text.Select(letter => char.IsControl(letter) ? '?' : letter)), part.Style)));

    private static (string Words, Color Color) Describe(Activity? activity) => activity switch
    {
        Activity.Exploring => ("exploring", Color.Aqua),
        Activity.ToPost => ("to its post", Color.Plum1),
        Activity.Waiting => ("waiting", Color.Plum1),
        Activity.Boarding => ("boarding", Color.Lime),
        Activity.Riding => ("with rider", Color.Lime),
        Activity.Alighting => ("alighting", Color.Lime),
        Activity.OutOfService => ("off duty", Color.Silver),
        _ => ("idle", Color.Silver),
    };

    private static Style BadgeOf(Activity? activity) => new(Color.Black, Describe(activity).Color, Decoration.Bold);

    private static SegmentLine Legend() => Line(
        ("!", Customer),
        (" hails  ", Faint),
        ("@", Caller),
        (" called  ", Faint),
        ("1", BadgeOf(Activity.Exploring)),
        (" exploring  ", Faint),
        ("1", BadgeOf(Activity.Waiting)),
        (" posted  ", Faint),
        ("1", BadgeOf(Activity.Riding)),
        (" busy  ", Faint),
        ("walkers seen  ", Flow),
        ("true kerbs", Kerb));

    private IEnumerable<SegmentLine> Learning(List<StopEstimate> kerbs)
    {
        SegmentLine Row(string label, Style style, Func<StopEstimate, string> cell) => Line(
        [
            ($"{label,-28}", style),
            .. kerbs.Select(kerb => (cell(kerb).PadLeft(KerbColumns), kerb.TruePerMin > 0 ? Kerb : Style.Plain)),
        ]);

        yield return Row("Customers a minute at node", Bold, kerb => $"{demo.Scenario.Campus[kerb.Node].MapId}");
        yield return Row("  the truth", Style.Plain, kerb => $"{kerb.TruePerMin:F2}");
        yield return Row("  what the fleet believes", Style.Plain, kerb => $"{kerb.LearnedPerMin:F2}");
    }

    private SegmentLine Title(bool unicode)
    {
        var durationS = demo.Scenario.Settings.DurationS;
        var done = (int)(BarColumns * World.ElapsedS / durationS);
        return Line(
            ("ridehail demo  ", Bold),
            (new string(unicode ? '━' : '=', done), Flow),
            (new string(unicode ? '─' : '-', BarColumns - done), Faint),
            ($"  minute {World.ElapsedS / 60:F0} of {durationS / 60:F0} at {Speed:F0}x", Style.Plain),
            ("  Ctrl-C ends it", Faint));
    }

    private SegmentLine Score() => Line(
        (DemoSummary.Score(World), new Style(Color.Green, decoration: Decoration.Bold)),
        ($": {DemoSummary.Kinds(World)}", Style.Plain));

    private CampusSketch Map(List<StopEstimate> kerbs, int columns, int rows)
    {
        var campus = demo.Scenario.Campus;
        var walkers = demo.Coordinator.Fleet.BeliefsAt(new RosTime(World.NowS)).Evidence.Walkers;
        var sketch = new CampusSketch(campus, columns, rows);
        foreach (var link in campus.Links.OrderBy(link => walkers[link.Id.Index] > 0))
        {
            sketch.Draw(link.Path, walkers[link.Id.Index] > 0 ? Flow : Faint);
        }

        foreach (var kerb in kerbs.Where(kerb => kerb.TruePerMin > 0))
        {
            sketch.Write(campus[kerb.Node].Position, $"({campus[kerb.Node].MapId})", Kerb, offset: 1);
        }

        foreach (var customer in World.Waiting.Where(customer => !customer.Person.Calls))
        {
            sketch.Write(campus[customer.Person.Origin].Position, "!", Customer);
        }

        foreach (var stop in World.Callers)
        {
            sketch.Write(campus[stop].Position, "@", Caller, offset: -1);
        }

        foreach (var (index, vehicle) in World.Vehicles.Index())
        {
            sketch.Write(vehicle.Position, $"{Badges[index]}", BadgeOf(vehicle.Status?.Activity));
        }

        return sketch;
    }

    private string Load(int onBoard, IEnumerable<PlannedStop> stops) => $"{onBoard} on board; " + string.Join(
        ", ",
        stops.Select(stop =>
            $"{(stop.Kind == StopKind.PickUp ? "on" : "off")} at {demo.Scenario.Campus[stop.Node].MapId}"));

    private IEnumerable<SegmentLine> Fleet(int mostRows)
    {
        var listed = World.Vehicles.Count <= mostRows ? World.Vehicles.Count : mostRows - 1;
        foreach (var (index, vehicle) in World.Vehicles.Take(listed).Index())
        {
            var (status, stops) = (vehicle.Status, vehicle.Plan?.Itinerary.Stops ?? []);
            var fetches = status?.Activity == Activity.Riding && stops is [{ Kind: StopKind.PickUp }, ..];
            yield return Line(
                ($"{Badges[index]}", BadgeOf(status?.Activity)),
                ($"{status?.Riders ?? 0,3} served  ", Faint),
                ($"{(fetches ? "to a caller" : Describe(status?.Activity).Words),-13}", Bold),
                (stops.Count > 0 ? Load(vehicle.OnBoard, stops) : status?.Goal?.Reason ?? "", Style.Plain));
        }

        if (listed < World.Vehicles.Count)
        {
            yield return Line(($"and {World.Vehicles.Count - listed} more, in a taller window", Faint));
        }
    }
}

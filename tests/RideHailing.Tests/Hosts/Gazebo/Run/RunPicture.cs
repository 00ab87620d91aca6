using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Reports.Pictures;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>Draws a recording from above.</summary>
internal static class RunPicture
{
    private const string Walkers = "#b9c2cb";
    private const int FramesPerPoint = 5;
    private const double RowPx = 22;

    private static readonly string[] Colours = ["#0072b2", "#d55e00"];

    private static readonly (string Label, string Colour, Activity[] Activities)[] Occupations =
    [
        ("Exploring", "#56b4e9", [Activity.Exploring]),
        ("To a post", "#f0e442", [Activity.ToPost]),
        ("Waiting", "#009e73", [Activity.Waiting]),
        ("With a rider", "#cc79a7", [Activity.Boarding, Activity.Riding, Activity.Alighting]),
    ];

    public static string ToSvg(Recording recording, GroundTruth truth, string caption)
    {
        var (canvas, view) = (new SvgCanvas(), new Viewport(truth.Campus));
        void Trace(IEnumerable<Moment> moments, string colour, double width) => canvas.Line(
            Simplified([.. moments.Where((_, i) => i % FramesPerPoint == 0).Select(at => view.ToPixels(at.Position))]),
            colour,
            width);

        foreach (var link in truth.Campus.Links)
        {
            canvas.Line(view.Trace(link).Points, "#eef1f4", 5 * view.PxPerM);
        }

        recording.People.ForEach(walk => Trace(walk, Walkers, 0.6));
        var legend = new Legend(canvas, view.HeightPx);
        foreach (var (shuttle, colour) in recording.Shuttles.Zip(Colours))
        {
            Trace(shuttle.Path.Select(step => step.Moment), colour, 1.4);
            legend.Line(shuttle.Name, colour, 2);
        }

        foreach (var (shuttle, colour) in recording.Shuttles.Zip(Colours))
        {
            foreach (var ride in truth.Rides(shuttle))
            {
                canvas.Dot(view.ToPixels(ride.Boarded.Position), 6, colour, "#fff");
                canvas.Dot(view.ToPixels(ride.Alighted.Position), 6, "#fff", colour);
            }
        }

        foreach (var node in truth.Campus.Nodes)
        {
            var at = view.ToPixels(node.Position);
            var inward = new Point(at.X < Viewport.WidthPx / 2 ? 1 : -1, at.Y < view.HeightPx / 2 ? 1 : -1);
            canvas.Text(at + (inward * 28), $"{node.MapId} {node.Name}", inward.X > 0 ? "start" : "end", bold: true);
        }

        legend.Line("Pedestrians", Walkers, 2);
        legend.Key("Picked up", at => canvas.Dot(at, 6, SvgCanvas.Ink, "#fff"));
        legend.Key("Set down", at => canvas.Dot(at, 6, "#fff", SvgCanvas.Ink));
        legend.ScaleBar(view.PxPerM);
        legend = new Legend(canvas, DrawTimes(canvas, recording, legend.BottomPx + RowPx));
        Array.ForEach(Occupations, each => legend.Line(each.Label, each.Colour, 8));
        legend.NewRow();
        legend.Words(caption);
        return canvas.ToSvg(legend.BottomPx, caption);
    }

    /// <summary>A strip for each shuttle, coloured by what it was doing. Returns where the next row is.</summary>
    private static double DrawTimes(SvgCanvas canvas, Recording recording, double y)
    {
        const double LeftPx = 100;
        var endS = recording.Shuttles[0].Path[^1].Moment.TimeS;
        Point At(double timeS) => new(LeftPx + (timeS / endS * (Viewport.WidthPx - (1.5 * LeftPx))), y);
        foreach (var shuttle in recording.Shuttles)
        {
            canvas.Text(new Point(Viewport.MarginPx, y), shuttle.Name);
            foreach (var (_, colour, activities) in Occupations)
            {
                shuttle.Spells((_, doing) => activities.Contains(doing))
                    .ForEach(spell => canvas.Line([At(spell[0].TimeS), At(spell[^1].TimeS)], colour, 8));
            }

            y += RowPx;
        }

        for (var minute = 0; minute <= Math.Round(endS / 60); minute += 3)
        {
            canvas.Text(At(minute * 60), $"{minute} min", "middle");
        }

        return y + (1.5 * RowPx);
    }

    /// <summary>Leaves out the points that lie on a straight line, which keeps the file small.</summary>
    private static List<Point> Simplified(List<Point> points)
    {
        const double UnseenPx = 0.3;
        var chord = new Polyline([points[0], points[^1]]);
        var (index, point) = points.Index().MaxBy(each => chord.Project(each.Item).OffM);
        return chord.Project(point).OffM <= UnseenPx
            ? [points[0], points[^1]]
            : [.. Simplified(points[..(index + 1)]), .. Simplified(points[index..]).Skip(1)];
    }
}

using RideHailing.Core.Campus;
using RideHailing.Nodes.Replay;

namespace RideHailing.Tests.Nodes.Replay;

/// <summary>Public files of real walkers, each read in its own layout.</summary>
internal sealed class PublicTrajectoryTests
{
    private const string Obsmat = "frame id x _ y";

    // The last figure is how many ids of the file ever go 1.5 m within 3 s, more along the street than across.
    [TestCase("eth-obsmat.txt", Obsmat, 15, true, 335)]
    [TestCase("zara01-obsmat.txt", Obsmat, 25, false, 146)]
    [TestCase("hotel-obsmat.txt", Obsmat, 25, false, 277)]
    [TestCase("hermes-uo-050.txt", "id frame x_cm y_cm", 16, false, 61)]
    [TestCase("dut-intersection-04.csv", "", 23.98, true, 108)]
    [TestCase("citr-p1.csv", "", 29.97, false, 1)]
    public void The_walkers_along_a_wide_street_are_counted(
        string file, string columns, double hz, bool alongX, int walkers)
    {
        var end = alongX ? new Point(90, 0) : new Point(0, 90);
        var street = Streets(widthM: 60, end * -1, end);

        var result = Replay(file, street, columns, hz);

        Assert.That(result.Flows.Sum(flow => flow.Count), Is.EqualTo(walkers).Within(10).Percent);
    }

    [Test]
    public void A_camera_at_a_junction_counts_the_street_through_it_on_both_sides()
    {
        var tee = Streets(widthM: 14, new(0, 13), new(0, -50), new(0, 70), new(60, 13));

        var flows = Replay("zara01-obsmat.txt", tee, Obsmat, 25).Flows.ToList();

        Assert.That(flows.Where(flow => flow.From + flow.To < 3).Select(flow => flow.Count), Has.All.InRange(62, 75));
        Assert.That(flows.Where(flow => flow.From + flow.To == 3).Sum(flow => flow.Count), Is.LessThan(12));
    }

    /// <summary>From the first place to each other.</summary>
    private static CampusGraph Streets(double widthM, params Point[] places) => new(
        places.Select((place, id) => new Node(id, place)),
        Enumerable.Range(1, places.Length - 1).SelectMany(id => new LinkSpec[] { new(0, id), new(id, 0) })
            .Select(link => link with { WidthM = widthM }));

    private static ReplayResult Replay(string file, CampusGraph campus, string columns, double hz)
    {
        var names = columns.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        using var replay =
            new FleetReplay(campus, new() { Table = new() { Columns = names, FrameRateHz = hz } }, _ => { });
        replay.Add(Repository.Shared($"data/trajectories/{file}"), CancellationToken.None);
        return replay.Run(null, CancellationToken.None);
    }
}

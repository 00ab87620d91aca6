using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Tests.Core.Sensing;

/// <summary>Ten walkers a minute on both pavements of a 300 m street, watched for three hours.</summary>
internal sealed class ObserverBiasTests
{
    private const double LengthM = 300;
    private const double RatePerS = 10 / 60.0;
    private const double SpanS = 3 * 3600;

    private static readonly Scene[] Scenes =
    [
        new("parked"),
        new("driving to and fro") { DriveMps = 4 },
        new("driving at walking pace") { DriveMps = 1.4 },
        new("slow walkers") { DriveMps = 4, WalkMps = 1 },
        new("a forward camera") { DriveMps = 4, Lidar = false, Camera = true },
        new("camera and lidar") { DriveMps = 4, Camera = true, Faulty = true },
        new("camera and lidar, parked") { Camera = true, Faulty = true },
        new("a faulty tracker") { DriveMps = 4, Faulty = true },
        new("a faulty detector with no ids") { DriveMps = 4, Faulty = true, Ids = false },
    ];

    [TestCaseSource(nameof(Scenes))]
    public void The_count_is_the_rate_times_the_window(Scene scene)
    {
        var random = new Random(1);
        var watching = new Watching(Watching.Street(LengthM, widthM: 12));
        var walkers = new List<(ulong Id, double EntryS, double SpeedMps, double Y)>();
        var entered = 0UL;
        for (var timeS = 0.0; timeS < SpanS; timeS += 0.25)
        {
            // Evenly many in each minute, so that the sampling error is far below the bias that is looked for.
            for (; entered < (timeS + 400) * RatePerS; entered++)
            {
                var entryS = ((entered + (10 * random.NextDouble())) / RatePerS) - 400;
                var y = (random.Next(2) == 0 ? 1 : -1) * (3 + (2 * random.NextDouble()));
                walkers.Add((entered + 1, entryS, Normal.Sample(random, scene.WalkMps, 0.15 * scene.WalkMps), y));
            }

            walkers.RemoveAll(walker => (timeS - walker.EntryS) * walker.SpeedMps > LengthM);
            var lap = (LengthM / 2) + (scene.DriveMps * timeS);
            var outward = lap % (2 * LengthM) < LengthM;
            var x = (LengthM / 2) - Math.Abs((lap % (2 * LengthM)) - LengthM);
            var lidar = Watching.At(x);
            var camera = new Footprint(new Pose(new Point(x, 0), outward ? 0 : Math.PI), 25, Math.PI / 2);
            foreach (var (sensor, footprint) in new[] { lidar, camera }.Index())
            {
                if (sensor == 0 ? scene.Lidar : scene.Camera)
                {
                    watching.See(timeS, footprint, Seen(timeS, footprint), sensor);
                }
            }
        }

        var (count, windowS) = watching.On(0, 1);
        TestContext.Out.WriteLine($"{scene}: {count} walkers, {count / (RatePerS * windowS):F3} of the true rate");
        Assert.That(count, Is.EqualTo(RatePerS * windowS).Within(5).Percent.And.GreaterThan(1000));
        Assert.That(watching.On(1, 0).Count, Is.AtMost(scene.Faulty ? count / 1000 : 0), "the wrong way");
        Assert.That(watching.Observer.Speeds.MeanMps, Is.EqualTo(scene.WalkMps).Within(5).Percent);

        IEnumerable<Track> Seen(double timeS, Footprint footprint)
        {
            foreach (var (id, entryS, speedMps, y) in walkers)
            {
                var place = new Point(((timeS - entryS) * speedMps) - (LengthM / 2), y);
                if (timeS >= entryS && footprint.Contains(place) && !(scene.Faulty && random.Next(10) == 0))
                {
                    var noise = new Point(Normal.Sample(random, 0, 0.1), Normal.Sample(random, 0, 0.1));
                    var switched = (id << 20) + (ulong)((timeS - entryS) / 20);
                    yield return scene.Faulty ? new(scene.Ids ? switched : Track.NoId, place + noise) : new(id, place);
                }
            }
        }
    }

    /// <summary>A faulty tracker has 10 cm of noise, misses a tenth, and changes each id every 20 s.</summary>
    internal sealed record Scene(
        string Name,
        double DriveMps = 0,
        double WalkMps = 1.4,
        bool Lidar = true,
        bool Camera = false,
        bool Faulty = false,
        bool Ids = true)
    {
        public override string ToString() => Name;
    }
}

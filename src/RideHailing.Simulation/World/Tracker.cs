using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>One shuttle's tracker, with its faults. Someone who leaves its view comes back under another id.</summary>
internal sealed class Tracker(ScenarioSettings settings, Random random)
{
    private const double LongestGhostS = 2;
    private const double FastestGhostMps = 2;

    private readonly Bystanders bystanders = new();
    private readonly List<Track> tracks = [];
    private readonly List<(Track Track, double EndS)> ghosts = [];
    private Dictionary<int, ulong> ids = [];
    private Dictionary<int, ulong> formerIds = [];
    private ulong lastId;

    /// <summary>The latest frame.</summary>
    public ReadOnlySpan<Track> Tracks => CollectionsMarshal.AsSpan(tracks);

    public void Look(Point from, Crowd crowd, double timeS)
    {
        var rangeM = settings.Fleet.Sensor.RangeM;
        (ids, formerIds) = (formerIds, ids);
        ids.Clear();
        tracks.Clear();
        foreach (var one in bystanders.Within(rangeM, from, crowd))
        {
            var known = formerIds.TryGetValue(one.Number, out var id) && !Happens(PerStep(settings.IdSwitchesPerMin));
            ids[one.Number] = id = known ? id : ++lastId;
            if (!Happens(settings.MissShare))
            {
                tracks.Add(new Track(id, one.PlaceAt(crowd.NowS) + Noise()));
            }
        }

        if (settings.GhostsPerMin > 0)
        {
            Haunt(from, rangeM, timeS);
        }
    }

    private void Haunt(Point from, double rangeM, double timeS)
    {
        for (var born = Poisson.Sample(random, PerStep(settings.GhostsPerMin)); born > 0; born--)
        {
            var ghost = new Track(++lastId, from + WithinDisc(rangeM), WithinDisc(FastestGhostMps));
            ghosts.Add((ghost, timeS + (LongestGhostS * random.NextDouble())));
        }

        ghosts.RemoveAll(ghost => ghost.EndS < timeS);
        foreach (var (ghost, endS) in ghosts)
        {
            tracks.Add(new Track(ghost.Id, ghost.Position + (ghost.Velocity!.Value * (timeS - endS)) + Noise()));
        }
    }

    private double PerStep(double perMin) => perMin / 60 * settings.StepS;

    private bool Happens(double chance) => chance > 0 && random.NextDouble() < chance;

    private Point WithinDisc(double radius) =>
        Point.FromAngle(Math.Tau * random.NextDouble()) * (radius * Math.Sqrt(random.NextDouble()));

    private Point Noise() => settings.NoiseM == 0
        ? default
        : new Point(Normal.Sample(random, 0, settings.NoiseM), Normal.Sample(random, 0, settings.NoiseM));
}

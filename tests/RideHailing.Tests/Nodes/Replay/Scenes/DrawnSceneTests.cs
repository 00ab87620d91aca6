using RideHailing.Nodes.Replay;

namespace RideHailing.Tests.Nodes.Replay.Scenes;

/// <summary>Whatever the streets, the sensor, the stamps and the localiser, a rate is right or is warned of.</summary>
internal sealed class DrawnSceneTests
{
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("DRAWN_SCENES") ?? "60");

    [Test]
    public void The_tally_adds_up_and_each_rate_is_within_its_sampling_error_or_a_warning_names_the_cause()
    {
        var runs = Enumerable.Range(1, Seeds).Select(Run).ToList();

        var sound = runs.FindAll(run => !run.IsWarnedOf);
        var share = sound.Sum(run => run.Count) / sound.Sum(run => run.Expected);
        TestContext.Out.WriteLine($"{sound.Count} of {runs.Count} had no warning and counted {share:F3} of the truth.");
        Assert.That(string.Join('\n', runs.SelectMany(run => run.Faults)), Is.Empty);
        Assert.That(sound, Has.Count.GreaterThan(0.6 * runs.Count));
        Assert.That(share, Is.EqualTo(1).Within(5).Percent);
    }

    private static Outcome Run(int seed)
    {
        using var scratch = new ScratchFolder();
        var random = new Random(seed);
        var scene = new DrawnScene(random, (SensorPlacing)(seed % 5));
        var recording = new SceneRecording(scene, random);
        var warnings = new List<string>();
        using var replay = new FleetReplay(scene.Campus, recording.Settings, warnings.Add);
        replay.Add(recording.Write(scratch), CancellationToken.None);

        var result = replay.Run(null, CancellationToken.None);

        var faults = new List<string>();
        var people = result.People;
        var flows = result.Flows.ToList();

        // Ids are mended by position, which now and then joins two people at the edge of view, or parts one.
        var slack = Math.Max(2, 0.03 * recording.People);
        if (people.Seen < recording.People - slack || people.Seen > recording.Ids + slack
            || people.Counted > flows.Sum(flow => flow.Count))
        {
            faults.Add($"{people.Seen} seen, {people.Counted} counted, of {recording.People} to {recording.Ids}");
        }

        double Expected(LinkFlow flow) => scene.RatePerS(flow.From, flow.To) * flow.WindowS;
        var isWarnedOf = warnings.Exists(warning => NamesCause(warning, recording));
        if (!isWarnedOf)
        {
            // Four standard errors, since a run of the test looks at some hundreds of links.
            faults.AddRange(
                flows.Where(flow => Math.Abs(flow.Count - Expected(flow)) > (4 * Math.Sqrt(Expected(flow))) + 1)
                .Select(flow => $"{flow.From} to {flow.To} counted {flow.Count} of {Expected(flow):F0}"));
            faults.AddRange(flows.Exists(flow => flow.WindowS > 0) ? [] : ["no window"]);
        }

        faults.AddRange(warnings.Where(warning => !isWarnedOf && !NamesCause(warning, recording)));
        return new Outcome(
            flows.Sum(flow => flow.Count),
            flows.Sum(Expected),
            isWarnedOf,
            faults.ConvertAll(fault => $"Seed {seed} ({recording}): {fault}"));
    }

    /// <summary>A warning excuses a rate only if it is of a fault that the recording really has.</summary>
    private static bool NamesCause(string warning, SceneRecording recording) =>
        (recording.IsOverstated && warning.Contains("claimed and not seen"))
        || (recording.Stamps == SceneRecording.StampFault.SilentWhenEmpty && warning.Contains("silent_when_empty"))
        || (recording is { Localiser: SceneRecording.LocaliserFault.Flicker, HasOdometry: false }
            && warning.Contains("keeps jumping"))
        || (recording.MayMissPavement && (warning.Contains("both edges") || warning.Contains("from side to side")));

    private sealed record Outcome(double Count, double Expected, bool IsWarnedOf, List<string> Faults);
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>A live shuttle's tally of people, as a diagnostic. It warns only of those whom it saw lately.</summary>
internal sealed class PeopleHealth(MovingObserver observer, SensorSettings settings)
{
    private static readonly Duration Recent = Duration.FromSeconds(900);

    /// <summary>The footprints change slowly, and are costly to estimate.</summary>
    private static readonly Duration Estimate = Duration.FromSeconds(10);

    private PeopleTally older = new();
    private PeopleTally newer = new();
    private SteadyTime newerAt;
    private FootprintAdvice? footprints;
    private SteadyTime estimatedAt = SteadyTime.Never;

    public Health Check(SteadyTime now)
    {
        var tally = observer.People.Tally;
        if (now - newerAt >= Recent)
        {
            older = newer;
            newer = tally.Plus(new PeopleTally());
            newerAt = now;
        }

        if (now - estimatedAt >= Estimate)
        {
            footprints = FootprintAdvice.Of(observer);
            estimatedAt = now;
        }

        var warning = footprints?.Warning ?? CountingAdvice.OfPeople(tally.Minus(older), settings)
            .Concat(CountingAdvice.OfSensors(observer)).FirstOrDefault();
        KeyValue[] values =
        [
            new("seen", $"{tally.Seen}"),
            new("counted", $"{tally.Counted}"),
            .. PeopleTally.Reasons.Select(each => new KeyValue(UncountedWords.Key(each), $"{tally.Uncounted(each)}")),
            new("stray_messages", $"{observer.Sensors.Sum(sensor => sensor.Stamps.Strays)}"),
            new("footprint", footprints?.Parameters ?? "Too few people have been seen to estimate it."),
        ];
        return warning is null
            ? new Health(DiagnosticLevel.Ok, UncountedWords.Summary(tally), values)
            : new Health(DiagnosticLevel.Warn, warning, values);
    }
}

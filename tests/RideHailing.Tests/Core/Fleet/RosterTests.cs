using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Tests.Core.Fleet;

internal sealed class RosterTests
{
    [TestCase(2)]
    [TestCase(3)]
    public void Shuttles_with_one_name_are_reported_until_only_one_is_left(int shuttles)
    {
        var roster = new Roster(lease: Duration.FromSeconds(6));

        Speak(roster, 0, 10, second => Enumerable.Range(1, shuttles));
        Assert.That(roster.HasNamesake(roster.Entries[0], new RosTime(10)), Is.True);

        Speak(roster, 10, 20, second => [1]);
        Assert.That(roster.HasNamesake(roster.Entries[0], new RosTime(20)), Is.False);
    }

    [Test]
    public void Slow_messages_from_before_a_restart_are_no_namesake()
    {
        var roster = new Roster(lease: Duration.FromSeconds(6));

        Speak(roster, 0, 6, second => [1, 2]);

        Assert.That(roster.HasNamesake(roster.Entries[0], new RosTime(6)), Is.False);
    }

    [Test]
    public void A_shuttle_that_keeps_restarting_is_no_namesake()
    {
        var roster = new Roster(lease: Duration.FromSeconds(6));

        Speak(roster, 0, 100, second => [second]);

        Assert.That(roster.HasNamesake(roster.Entries[0], new RosTime(100)), Is.False);
        Assert.That(roster.Entries[0].FormerRuns, Has.Count.LessThan(10));
    }

    [Test]
    public void An_absurd_sequence_number_silences_a_shuttle_for_one_lease_at_most()
    {
        var roster = new Roster(lease: Duration.FromSeconds(6));
        roster.Receive(Status("east", 1, long.MaxValue), new RosTime(0));

        Speak(roster, 1, 9, second => [1]);

        Assert.That(roster.Entries[0].Status.Sequence, Is.EqualTo(8));
    }

    [Test]
    public void A_flood_of_names_fills_the_roster_no_further_than_its_limit()
    {
        var roster = new Roster(lease: Duration.FromSeconds(6));

        Enumerable.Range(0, 2000).ToList().ForEach(i => roster.Receive(Status($"s{i}", 1, 1), new RosTime(i / 100.0)));

        Assert.That(roster.Entries, Has.Count.EqualTo(Roster.MaxShuttles));
    }

    private static ShuttleStatus Status(string name, int run, long sequence) =>
        new(new Sender(name, (ulong)run, 0), sequence, Activity.Idle);

    private static void Speak(Roster roster, int fromS, int toS, Func<int, IEnumerable<int>> runs)
    {
        for (var second = fromS; second < toS; second++)
        {
            runs(second).ToList().ForEach(run => roster.Receive(Status("east", run, second), new RosTime(second)));
        }
    }
}

using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class ConductWatchTests
{
    [TestCase(0, DiagnosticLevel.Error, Activity.Exploring, Activity.Idle)]
    [TestCase(0, DiagnosticLevel.Error, Activity.ToPost, Activity.Unlocated)]
    [TestCase(0, DiagnosticLevel.Warn, Activity.Riding)]
    [TestCase(0, DiagnosticLevel.Warn, Activity.Exploring, Activity.ToPost)]
    [TestCase(4, DiagnosticLevel.Ok, Activity.Exploring, Activity.Idle)]
    [TestCase(0.2, DiagnosticLevel.Ok, Activity.Riding)]
    [TestCase(0, DiagnosticLevel.Ok, Activity.Waiting)]
    [TestCase(0, DiagnosticLevel.Ok, Activity.Boarding)]
    [TestCase(0, DiagnosticLevel.Ok, Activity.OutOfService)]
    public void Ninety_seconds_of_statuses_show_whether_a_shuttle_gets_anywhere(
        double speedMps, DiagnosticLevel level, params Activity[] byTurns)
    {
        var watch = new ConductWatch();

        for (var second = 0; second <= 90; second++)
        {
            var pose = new Pose(new Point(speedMps * second, 0), 0);
            watch.See(new(new("a", 1, 0), second, byTurns[second % byTurns.Length]) { Pose = pose }, new(second));
        }

        Assert.That(watch.Check(new RosTime(90)).Level, Is.EqualTo(level));
    }
}

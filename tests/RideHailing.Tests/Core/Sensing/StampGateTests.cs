using RideHailing.Core.Sensing;

namespace RideHailing.Tests.Core.Sensing;

internal sealed class StampGateTests
{
    [TestCase(new[] { 10, 10.5, 7, 11 }, "Next Next Drop Next", 1)]
    [TestCase(new[] { 10, 7, 7.1, 7.2, 10.5 }, "Next Drop Drop Drop Next", 3)]
    [TestCase(new[] { 10, 1e9, 10.5 }, "Next Drop Next", 1)]
    [TestCase(new[] { 10, 9, 10, 9.95 }, "Next Drop Same Same", 1)]
    [TestCase(new[] { 10, 60, 60.1 }, "Next Drop Next", 0)]
    [TestCase(new[] { 10, 3, 3.5, 4, 4.5 }, "Next Drop Drop Restart Next", 0)]
    public void A_jump_is_believed_once_later_stamps_bear_it_out(double[] stamps, string verdicts, int strays)
    {
        var gate = new StampGate(maxGapS: 2.5);

        Assert.That(string.Join(' ', stamps.Select(timeS => gate.Judge(timeS))), Is.EqualTo(verdicts));
        Assert.That(gate.Strays, Is.EqualTo(strays));
    }

    [Test]
    public void A_long_run_of_late_frames_is_no_jump_while_the_pose_goes_on()
    {
        var gate = new StampGate(maxGapS: 2.5);

        var verdicts = new[] { 10, 3, 4, 5, 6, 10.5 }.Select(timeS => gate.Judge(timeS, clockS: 10.5));

        Assert.That(string.Join(' ', verdicts), Is.EqualTo("Next Drop Drop Drop Drop Next"));
    }

    [Test]
    public void People_abreast_are_told_apart_when_each_has_a_message_of_their_own(
        [Values(0, 0.001, -0.03, 0.12)] double apartS)
    {
        var watching = new Watching();
        for (var t = 1.0; t < 30; t += 0.4)
        {
            for (var rank = 0; rank < 3; rank++)
            {
                var timeS = t + (rank * apartS);
                watching.See(timeS, Watching.At(0), [new(1 + (ulong)rank, new(-20 + (1.4 * timeS), 0.6 * rank))]);
            }
        }

        Assert.That(watching.Counts(), Is.EqualTo(new[] { 3, 0 }));
        Assert.That(watching.People().Seen, Is.EqualTo(3));
    }
}

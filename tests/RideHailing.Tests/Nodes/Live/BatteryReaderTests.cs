using RideHailing.Core.Charging;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class BatteryReaderTests
{
    private const float None = float.NaN;

    public static BatteryState State(float percentage, PowerStatus status = default) => new(
        new Header(default, ""), 48, None, None, None, None, None, percentage, (byte)status,
        0, 0, false, [], [], "", "");

    [TestCase(0.5f, None, None, 0.5)]
    [TestCase(50f, None, None, 0.5)]
    [TestCase(1.02f, None, None, 1)]
    [TestCase(None, 25f, 100f, 0.25)]
    [TestCase(0f, 25f, 100f, 0.25)]
    [TestCase(0f, 0f, 100f, 0)]
    [TestCase(0f, 0f, 0f, null)]
    [TestCase(None, None, 100f, null)]
    [TestCase(-1f, None, None, null)]
    [TestCase(255f, None, None, null)]
    [TestCase(float.PositiveInfinity, None, None, null)]
    public void A_level_is_read_from_whatever_a_driver_fills_in(
        float share, float charge, float capacity, double? level) =>
        Assert.That(
            new BatteryReader().Read(State(share) with { Charge = charge, Capacity = capacity }).Level,
            level is null ? Is.NaN : Is.EqualTo(level).Within(1e-6));

    [Test]
    public void One_percent_is_not_taken_for_full_by_a_driver_that_counts_to_a_hundred()
    {
        var reader = new BatteryReader();
        reader.Read(State(2));

        Assert.That(reader.Read(State(1)).Level, Is.EqualTo(0.01).Within(1e-6));
    }
}

using RideHailing.Core.Charging;

namespace RideHailing.Tests.Core.Charging;

internal sealed class BatteryGaugeTests
{
    [Test]
    public void It_learns_the_true_range_from_a_gauge_of_whole_percents(
        [Values(30, 46, 120)] double trueKm, [Values(0, 60)] double toldKm)
    {
        var gauge = new BatteryGauge(new() { RangeKm = toldKm });
        var nowS = 0;
        for (var day = 0; day < 3; day++)
        {
            for (var km = 0.0; km < 0.7 * trueKm; km += 0.01)
            {
                gauge.Drive(10, new(++nowS));
                gauge.Read(new(Math.Round(1 - (km / trueKm), 2), PowerStatus.Discharging), plugged: false, new(nowS));
            }
        }

        Assert.That(gauge.FullRangeKm, Is.EqualTo(trueKm).Within(7).Percent);
    }

    [Test]
    public void A_night_of_standing_drain_and_a_corrected_gauge_teach_it_nothing_of_driving()
    {
        var gauge = new BatteryGauge(new() { RangeKm = 60, CapacityKwh = 10 });
        for (var i = 0; i <= 1000; i++)
        {
            gauge.Read(new(1 - (i * 0.0002), PowerStatus.Discharging), plugged: false, new(20 * i));
        }

        gauge.Drive(10, new(20_010));
        gauge.Read(new(0.5, PowerStatus.Discharging), plugged: false, new(20_010));

        Assert.That((gauge.FullRangeKm, gauge.UsedKwh), Is.EqualTo((60.0, 2.0)).Within(1e-6));
    }

    [Test]
    public void A_stale_reading_is_counted_down_faster_than_the_distance_alone_would()
    {
        var gauge = new BatteryGauge(new() { RangeKm = 60 });
        gauge.Read(new(0.8, PowerStatus.Discharging), plugged: false, new(0));

        gauge.Drive(6000, new(1));

        Assert.That((gauge.IsStale(new(29)), gauge.Level(new(29))), Is.EqualTo((false, 0.7)).Within(1e-9));
        Assert.That((gauge.IsStale(new(31)), gauge.Level(new(31))), Is.EqualTo((true, 0.65)).Within(1e-9));
    }

    [Test]
    public void A_wavering_gauge_does_not_keep_changing_what_is_stored()
    {
        var gauge = new BatteryGauge(new());
        var stored = Enumerable.Range(0, 100).Select(i =>
        {
            gauge.Read(new(0.5 + (0.01 * (i % 2)), PowerStatus.Discharging), plugged: false, new(i));
            return gauge.Remember(plugged: false);
        });

        Assert.That(stored.Distinct().Count(), Is.EqualTo(1));
    }
}

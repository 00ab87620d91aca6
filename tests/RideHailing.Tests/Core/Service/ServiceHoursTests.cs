using CsCheck;
using RideHailing.Core;
using RideHailing.Core.Service;

namespace RideHailing.Tests.Core.Service;

public class ServiceHoursTests
{
    private static readonly DateOnly Monday = new(2024, 1, 1);
    private static readonly LocalClock NewYork = LocalClock.Find("america/new_york")!;

    [TestCase("always", "0-168")]
    [TestCase("07:00-21:00", "7-21 31-45 55-69 79-93 103-117 127-141 151-165")]
    [TestCase("Mon 7:30 – 9", "7.5-9")]
    [TestCase("mon-tue 07:00-10:00, 16:00-19:00; SATURDAY 10:00-12:00", "7-10 16-19 31-34 40-43 130-132")]
    [TestCase("Mo,We 08:00-09:00, Fr 10:00-11:00", "8-9 56-57 106-107")]
    [TestCase("08:00-09:00; Tue-Sat closed; Sun 10:00-11:00", "8-9 154-155")]
    [TestCase("Sun 22:00-02:00", "0-2 166-168")]
    [TestCase("Sat-Mon 00:00-24:00", "0-24 120-168")]
    public void Hours_open_the_week_as_written(string text, string hoursOfWeek)
    {
        var startS = LocalClock.Utc.StartOf(Monday);

        var open = ServiceHours.Parse(text).Within(new(startS, startS + (7 * 86400)), LocalClock.Utc);

        Assert.That(
            string.Join(' ', open.Spans.Select(span => $"{(span.From - startS) / 3600}-{(span.To - startS) / 3600}")),
            Is.EqualTo(hoursOfWeek));
    }

    [TestCase("9-5", "ends before it starts")]
    [TestCase("7am-9pm", "neither days nor hours")]
    [TestCase("07:00-25:00", "not on the clock")]
    [TestCase("07:00-07:00", "ends when it starts")]
    [TestCase("Weekdays 07:00-21:00", "not a day of the week")]
    [TestCase("07:00-21:00 Mon-Fri", "no hours after them")]
    [TestCase("Mon-Fri 07:00-21:00; Fri 07:00-17:00", "Friday's hours overlap")]
    [TestCase("Mon-Sun closed", "never run")]
    public void Hours_that_could_be_misread_are_refused(string text, string cause) =>
        Assert.That(() => ServiceHours.Parse(text), Throws.TypeOf<FormatException>().With.Message.Contains(cause));

    [Test]
    public void It_is_open_at_opening_and_closed_at_closing_by_the_local_clock_on_both_sides_of_summer_time()
    {
        static double Utc(int day, int hour) => LocalClock.Utc.StartOf(new(2016, 11, day)) + (3600 * hour);

        var open = ServiceHours.Parse("07:00-21:00").Within(new(Utc(5, 5), Utc(7, 5)), NewYork);

        Assert.That(open.Spans, Is.EqualTo([new Interval(Utc(5, 11), Utc(6, 1)), new(Utc(6, 12), Utc(7, 2))]));
        Assert.That((open.Contains(Utc(5, 11)), open.Contains(Utc(6, 1))), Is.EqualTo((true, false)));
    }

    [TestCase("America/New_York")]
    [TestCase("Asia/Kolkata")]
    [TestCase("Australia/Lord_Howe")]
    public void A_local_time_leads_back_to_its_moment_and_the_hours_of_a_span_fill_it(string zone)
    {
        var clock = LocalClock.Find(zone)!;
        Gen.Int[1_450_000_000, 1_750_000_000].Sample(
            timeS =>
            {
                var localS = clock.ToLocal(timeS);
                var hours = clock.HoursIn(new(timeS, timeS + (8 * 86400))).ToList();
                Assert.That(clock.IsUnclear(localS) || clock.FromLocal(localS) == timeS);
                Assert.That(hours.Sum(hour => hour.Span.To - hour.Span.From), Is.EqualTo(8 * 86400));
            },
            seed: "0000000000001",
            iter: 200);
    }
}

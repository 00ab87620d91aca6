using CsCheck;
using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Nodes.Trips;
using static RideHailing.Tests.Nodes.Trips.TripStreet;

namespace RideHailing.Tests.Nodes.Trips;

public class TripReaderTests
{
    private static readonly Trip Usual = new(MorningS, new NodeId(0), new NodeId(2));

    [TestCase("2024-03-25 08:15")]
    [TestCase("2024-03-25 08:15:00")]
    [TestCase("2024-03-25T08:15:00.000")]
    [TestCase("2024-03-25T12:15:00Z")]
    [TestCase("2024-03-25 12:15:00 UTC")]
    [TestCase("2024-03-25T17:45:00+05:30")]
    [TestCase("2024-03-25 08:15:00-04")]
    [TestCase("2024-03-25 08:15:00 -0400")]
    [TestCase("2024/3/25 8:15")]
    [TestCase("3/25/2024 8:15:00 AM")]
    [TestCase("3/25/24 8:15")]
    [TestCase("25/03/2024 08:15")]
    [TestCase("25.03.2024 08:15")]
    [TestCase("25-Mar-2024 08:15")]
    [TestCase("\"Monday, March 25, 2024 8:15 a.m.\"")]
    [TestCase("20240325T081500")]
    [TestCase("20240325081500")]
    [TestCase("1711368900")]
    [TestCase("1711368900000")]
    [TestCase("45376.34375")]
    public void A_time_is_read_however_it_is_written(string time) =>
        Assert.That(Read($"time,from,to\n{time},0,2").All(), Is.EqualTo([Usual]));

    [TestCase("start,end,from_lat,from_lon,to_lat,to_lon", "2024-03-25 08:15,2024-03-25 09:00,42,-71,42.0001,-70.9976")]
    [TestCase(
        "ride_id,started_at,ended_at,start_station_name,start_station_id,end_station_name,start_lat,start_lng,end_lat,"
            + "end_lng",
        "A1,2024-03-25 08:15,2024-03-25 09:00,Elm St,3,Oak St,42,-71,42,-70.9976")]
    [TestCase(
        "tripduration,starttime,stoptime,start station id,start station name,end station id,end station name",
        "300,2024-03-25 08:15,2024-03-25 09:00,3,LIBRARY,1,north hall")]
    [TestCase("Pickup Time;Request Time;Origin;Destination", "2024-03-25 08:20;2024-03-25 08:15;0.0;2")]
    [TestCase("Date\tStart\tEnd\tFrom\tTo", "2024-03-25\t8:15 AM\t8:30 AM\tLibrary\tNorth Hall")]
    [TestCase("start_date,time,trip_time,from,to", "2024-03-25 08:15,00:12:30,00:12:30,0,2")]
    [TestCase("start_time,pickup,pickup_x,pickup_y,dropoff", "2024-03-25 08:15,Elm St,0,0,North Hall")]
    [TestCase("time,start,end", "2024-03-25 08:15,Library,North Hall")]
    [TestCase("Start time (UTC),from_x,from_y,to_x,to_y", "2024-03-25 12:15,-30,5,210,40")]
    [TestCase("time,origin,destination", "2024-03-25 08:15,\"42.0, -71.0\",POINT (-70.9976 42)")]
    [TestCase("Trips of March\n\ntime;lat_start;lon_start;lat_end;lon_end", "2024-03-25 08:15;42,0;-71,0;42;-70,9976")]
    public void Columns_are_found_under_the_headings_that_people_publish(string headings, string row) =>
        Assert.That(Read($"{headings}\n{row}\n").All(), Is.EqualTo([Usual]));

    [Test]
    public void Columns_can_be_named() => Assert.That(
        Read(
            "Abfahrt,von,nach,to,rate\n2024-03-25 08:15,0,2,3,4",
            new() { Columns = ["time=abfahrt", "from=von", "to=nach", "count=_"] }).All(),
        Is.EqualTo([Usual]));

    [Test]
    public void The_month_is_found_from_the_whole_file_or_from_a_setting_and_is_never_guessed()
    {
        const string Unclear = "time,from,to\n03/04/2024 08:15,0,2\n";
        static DateOnly First(TripTable table) => ((TripLog)table).FirstDay;

        Assert.That(First(Read($"{Unclear}03/25/2024 08:15,0,2")), Is.EqualTo(new DateOnly(2024, 3, 4)));
        Assert.That(First(Read($"{Unclear}25/04/2024 08:15,0,2")), Is.EqualTo(new DateOnly(2024, 4, 3)));
        Assert.That(First(Read(Unclear, new() { DateOrder = DateOrder.Dmy })), Is.EqualTo(new DateOnly(2024, 4, 3)));
        Assert.That(() => Read(Unclear), Throws.TypeOf<InvalidDataException>().With.Message.Contains("date_order"));
    }

    [TestCase("soon,0,2,", "'soon' is not a date and time")]
    [TestCase("2024-02-30 08:15,0,2,", "is not a date and time")]
    [TestCase("2024-03-25 08:61:00,0,2,", "is not a date and time")]
    [TestCase("2024-03-25 08:15 IST,0,2,", "is not a date and time")]
    [TestCase("1.71137E+12,0,2,", "is not a date and time")]
    [TestCase("2024-03-25,0,2,", "has no time of day")]
    [TestCase("2024-03-25 08:15,,2,", "the origin is empty")]
    [TestCase("2024-03-25 08:15,0,9,", "the destination 9 is not the id of a node")]
    [TestCase("2024-03-25 08:15,0,Hall,", "may mean North Hall (node 2) or South Hall (node 3)")]
    [TestCase("2024-03-25 08:15,0,Pool,", "matches no place")]
    [TestCase("2024-03-25 08:15,0,N,", "'N' ")]
    [TestCase("2024-03-25 08:15,0,\"0.0, 0.0\",", "is not a latitude and a longitude")]
    [TestCase("2024-03-25 08:15,0,2", "may be cut short")]
    [TestCase("2024-03-25 08:15,0,2,a,b", "more cells")]
    [TestCase("2024-03-25 08:15,\"0,2,", "quotation mark")]
    public void A_bad_row_is_counted_and_named_and_spoils_no_other(string row, string cause)
    {
        const string Good = "2024-03-25 08:15,0,2,";

        var log = Read($"time,from,to,note\n{Good}\"two\nlines\"\n{row}\n{Good}\n,,,\n{Good}\"x\"\n");

        Assert.That(log.All(), Is.EqualTo([Usual, Usual, Usual]));
        Assert.That(log.BadRows.Count, Is.EqualTo(1));
        Assert.That(log.BadRows.First, Does.Contain("line 4: ").And.Contain(cause));
    }

    [TestCase("time,start station id,end station id\n2024-03-25 08:15,0,2", "head the columns from_node and to_node")]
    [TestCase("when,from,to\n2024-03-25 08:15,0,2", "trips.columns:=[time=HEADING]")]
    [TestCase("time,from,to,To\n2024-03-25 08:15,0,2,3", "two columns are headed")]
    [TestCase("time,from,to\n", "no trips below")]
    [TestCase("from,to,trips\n0,2,12", "does not say in how long")]
    [TestCase("from,to,trips_per_day\n0,2,\"1,200\"", "thousands")]
    public void A_table_that_could_be_misread_is_refused(string text, string cause) =>
        Assert.That(() => Read(text), Throws.TypeOf<InvalidDataException>().With.Message.Contains(cause));

    [Test]
    public void What_is_assumed_is_noted()
    {
        var log = Read("time,from,to\n2024-11-03 01:30,Lib,2\n2024-03-10 02:30,0,2");

        Assert.That(log.Notes, Has.Some.Contains("2 times come twice or never").And.Some.Contains("taken as Library"));
        Assert.That(log.All().Select(trip => trip.TimeS), Is.EqualTo([1_710_055_800.0, 1_730_611_800]));
    }

    [Test]
    public void A_position_gets_the_nearest_stop_within_a_walk()
    {
        var stops = new StopFinder(Campus, VehicleSettings.Point, maxWalkM: 400);
        Gen.Select(Gen.Double[-600, 900], Gen.Double[-500, 500], (x, y) => new Point(x, y)).Sample(
            at =>
            {
                var nearestM = Campus.Nodes.Min(node => node.Position.DistanceTo(at));
                var foundM = stops.Near(at) is { } stop ? Campus[stop].Position.DistanceTo(at) : default(double?);
                Assert.That(foundM, Is.EqualTo(nearestM <= 400 ? nearestM : null));
            },
            seed: "0000000000001",
            iter: 500);
    }

    [TestCase("from,to,trips_per_hour\n0,2,100", 2400)]
    [TestCase("from,to,rate_per_min\n0,2,1\n0,2,1", 2880)]
    [TestCase("from,to,daily_trips\n0,2,1 000", 2400)]
    [TestCase("from,to,daily_trips\n0,2,\"1,000.0\"", 2400)]
    [TestCase("from;to;daily_trips\n0;2;1.000,0", 2400)]
    [TestCase("from,to,hour,trips\n0,2,8,1500\n0,2,17:00-18:00,500", 2000)]
    [TestCase("date,hour,from,to,count\n2024-03-25,8,0,2,1500", 1500)]
    public void Counts_give_their_rate_and_a_days_count_is_made_in_its_open_hours(string text, double inADay)
    {
        var table = Read(text, service: NewYork with { HoursText = "08:00-18:00" });
        var day = new Interval(MorningS - 3600, MorningS + (23 * 3600));

        Assert.That(table.ExpectedWithin(day), Is.EqualTo(inADay).Within(1e-6));
        Assert.That(table.Draw(day, new Random(1)).Count(), Is.EqualTo(inADay).Within(4 * Math.Sqrt(inADay)));
    }

    [TestCase(0.25)]
    [TestCase(2.5)]
    public void A_scaled_log_has_that_many_customers_for_each_trip_near_its_time(double scale)
    {
        var rows = string.Concat(Enumerable.Repeat("2024-03-25 08:15,0,2\n", 2000));

        var trips = Read($"time,from,to\n{rows}", new() { Scale = scale }).All();

        Assert.That(trips, Has.Count.EqualTo(2000 * scale).Within(80));
        Assert.That(trips.Select(trip => trip.TimeS), Has.All.InRange(MorningS - 900, MorningS + 900));
    }
}

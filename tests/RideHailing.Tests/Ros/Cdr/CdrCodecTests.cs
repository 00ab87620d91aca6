using System.Text.RegularExpressions;
using RideHailing.Bags;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Ros.Cdr;

internal sealed class CdrCodecTests
{
    [TestCase("00010000 07000000 03000000 c3a90000 00000000 00000000 0000f83f 0200")]
    [TestCase("00000000 07000000 00000003 c3a90000 00000000 3ff80000 00000000 0002")]
    public void Either_byte_order_is_read_with_fields_aligned_from_the_end_of_the_header(string hex)
    {
        var bytes = Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));

        Assert.That(CdrCodec.Decode<Mixed>(bytes), Is.EqualTo(new Mixed(7, "é", 1.5, 2)));
    }

    [Test]
    public void An_empty_sequence_of_doubles_is_not_padded()
    {
        var bytes = CdrCodec.Encode(new Doubles([], 9));

        Assert.That(Convert.ToHexString(bytes), Is.EqualTo("00010000" + "00000000" + "09"));
        Assert.That(CdrCodec.Decode<Doubles>(bytes).After, Is.EqualTo(9));
    }

    [Test]
    public void An_empty_message_is_one_dummy_byte() =>
        Assert.That(CdrCodec.Encode(new TriggerRequest()), Is.EqualTo(new byte[] { 0, 1, 0, 0, 0 }));

    [TestCase(0x0400_0000u)]
    [TestCase(uint.MaxValue)]
    public void A_false_length_is_refused_without_allocating_for_it(uint length)
    {
        byte[] bytes = [0, 1, 0, 0, .. BitConverter.GetBytes(length), .. new byte[100]];
        _ = MessageType.Of<TFMessage>();
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.That(() => CdrCodec.Decode<TFMessage>(bytes), Throws.TypeOf<InvalidDataException>());
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1 << 20));
    }

    [Test]
    public void Damaged_bytes_are_decoded_or_refused_and_nothing_else()
    {
        var marker = Marker.Of("map", "links", 1, MarkerType.LineList, 1, default) with { Points = [new(1, 2, 3)] };
        var sound = CdrCodec.Encode(new MarkerArray([marker, marker]));
        var random = new Random(1);
        var refused = 0;
        for (var i = 0; i < 2000; i++)
        {
            var bytes = sound[..(i % 4 == 0 ? random.Next(1, sound.Length) : sound.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            try
            {
                CdrCodec.Decode<MarkerArray>(bytes);
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(500, 1900));
    }

    [TestCase(-1.25, -2, 750_000_000u)]
    [TestCase(1.9999999999, 2, 0u)]
    public void Time_keeps_its_nanoseconds_within_a_second(double seconds, int sec, uint nanosec) =>
        Assert.That(Time.FromSeconds(seconds), Is.EqualTo(new Time(sec, nanosec)));

    [Test]
    public void A_schema_holds_each_nested_type_once()
    {
        var names = Regex.Matches(MessageType.Of<Odometry>().Schema, "^={80}\nMSG: (.*)$", RegexOptions.Multiline);

        Assert.That(names.Select(match => match.Groups[1].Value), Is.Unique.And.Contain("geometry_msgs/Vector3"));
        Assert.That(MessageType.Of<TwistWithCovariance>().Definition, Is.EqualTo(
            "geometry_msgs/Twist twist\nfloat64[36] covariance\n"));
    }

    [TestCase("nav2-turtlebot-mcap", typeof(Odometry))]
    [TestCase("nav2-turtlebot-mcap", typeof(TFMessage))]
    [TestCase("nav2-turtlebot-mcap", typeof(PoseWithCovarianceStamped))]
    [TestCase("rosbag2-humble-talker", typeof(LogMessage))]
    public void Messages_that_ros_recorded_are_written_back_as_they_were(string name, Type record)
    {
        var type = MessageType.Of(record);
        var bag = Bag.Open(Repository.Shared($"data/bags/{name}"), _ => { });
        var writer = new CdrWriter();
        var count = 0;
        foreach (var message in bag.Read(topic => topic.Type == type.Name).Take(50))
        {
            var recorded = message.Data.ToArray();
            var reader = new CdrReader(recorded);
            writer.Reset();
            type.Write(writer, type.Read(ref reader));

            // Fast CDR leaves padding as it finds it, where we write zeros.
            var written = writer.Written.ToArray();
            Assert.That(recorded.Length - written.Length, Is.InRange(0, 3));
            Assert.That(written.Where((value, i) => value != 0 && value != recorded[i]), Is.Empty);
            count++;
        }

        Assert.That(count, Is.Positive);
    }

    [RosMessage("test/msg/Mixed")]
    private sealed record Mixed(byte Small, string Text, double Number, short Last);

    [RosMessage("test/msg/Doubles")]
    private sealed record Doubles(double[] Values, byte After);
}

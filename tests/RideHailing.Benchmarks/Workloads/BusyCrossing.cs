using System.Buffers.Binary;
using RideHailing.Core.Campus;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Benchmarks.Workloads;

/// <summary>
/// Serialized TrackedObjects, at 20 Hz, of people who walk all four ways past a shuttle that stands at a crossroads.
/// Whoever reaches the edge of view comes in again at the other.
/// </summary>
internal sealed class BusyCrossing(int people)
{
    public const int Hz = 20;

    private const int CycleFrames = 30 * Hz;
    private const double ViewM = 39;
    private const int StampOffset = 4;

    private readonly byte[][] frames = [.. Enumerable.Range(0, CycleFrames).Select(frame => Encode(frame, people))];

    public static string Type => MessageType.Of<TrackedObjects>().Name;

    /// <summary>A frame in base_link. Its bytes are reused a cycle later.</summary>
    public byte[] Frame(long number, double timeS)
    {
        var (bytes, stamp) = (frames[number % CycleFrames], Time.FromSeconds(timeS));
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(StampOffset), stamp.Sec);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(StampOffset + sizeof(int)), stamp.Nanosec);
        return bytes;
    }

    private static byte[] Encode(int frame, int people)
    {
        TrackedObject Person(int number)
        {
            var yaw = number % 4 * Math.PI / 2;
            var alongM = ViewM * (((((double)frame / CycleFrames) + ((double)number / people)) % 1) - 0.5);
            var at = (Point.FromAngle(yaw) * alongM) + (Point.FromAngle(yaw + (Math.PI / 2)) * ((number % 7) - 3));
            return TrackedObject.Pedestrian((ulong)number + 1, at.X, at.Y, yaw, ViewM * Hz / CycleFrames);
        }

        var header = new Header(default, "base_link");
        return CdrCodec.Encode(new TrackedObjects(header, [.. Enumerable.Range(0, people).Select(Person)]));
    }
}

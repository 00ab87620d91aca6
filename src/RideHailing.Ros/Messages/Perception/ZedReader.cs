using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Reads ObjectsStamped of zed_msgs or zed_interfaces, from object detection or body tracking.</summary>
internal sealed class ZedReader(PersonFilter filter) : TrackerReader(filter)
{
    private const int BoxFloats = (4 * 2) + (8 * 3);
    private const sbyte Tracked = 1;

    /// <summary>
    /// The size of an object's skeletons in each revision: 70 keypoints in two and three dimensions, the same with a
    /// confidence each, and the 34 and 18 keypoints of zed_interfaces before 2023.
    /// </summary>
    private static readonly int[] SkeletonFloats = [70 * 5, 70 * 6, 34 * 5, 18 * 5];

    /// <summary>The wide lens of the ZED 2 and ZED X.</summary>
    public override double FieldOfViewDeg => 110;

    protected override int Revisions => SkeletonFloats.Length;

    /// <summary>Less than the least difference between two revisions.</summary>
    protected override int MostPaddingBytes => (70 * sizeof(float)) - 1;

    protected override void ReadObject(ref CdrReader reader, PeopleFrame frame)
    {
        var label = reader.ReadUtf8();
        var id = reader.Read<short>();
        reader.ReadUtf8();
        var (percent, position) = (reader.Read<float>(), ReadFloats(ref reader));
        reader.Skip<float>(6);
        var (velocity, tracking, state) = (ReadFloats(ref reader), reader.ReadBool(), reader.Read<sbyte>());

        // The action, the body's boxes and size, two flags, the head's boxes and place, and the skeletons.
        reader.Skip<sbyte>();
        reader.Skip<float>(BoxFloats + 3);
        reader.Skip<byte>(2);
        reader.Skip<float>(BoxFloats + 3 + SkeletonFloats[Revision]);

        // In any other state the camera has lost the person, and only guesses where they are.
        if (!tracking || state == Tracked)
        {
            var person = new SeenPerson(tracking && id != -1 ? 1UL + (ushort)id : SeenPerson.NoId, position, velocity);
            Admit(frame, label.StartsWith("Body_"u8) ? "person"u8 : label, percent / 100.0, person);
        }
    }

    private static Vector3 ReadFloats(ref CdrReader reader) =>
        new(reader.Read<float>(), reader.Read<float>(), reader.Read<float>());
}

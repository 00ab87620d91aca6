using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Reads zed_msgs/ObjectsStamped, from object detection or body tracking.</summary>
internal sealed class ZedReader(PersonFilter filter) : TrackerReader(filter)
{
    private const int Keypoints = 70;
    private const int BoxFloats = (4 * 2) + (8 * 3);
    private const sbyte Tracked = 1;

    /// <summary>Whether objects end in a confidence for each keypoint, as in one revision of the type.</summary>
    private bool keypointConfidences;

    /// <summary>The wide lens of the ZED 2 and ZED X.</summary>
    public override double FieldOfViewDeg => 110;

    protected override int MostPaddingBytes => (Keypoints * sizeof(float)) - 1;

    public override void Read(ReadOnlySpan<byte> message, PeopleFrame frame)
    {
        try
        {
            base.Read(message, frame);
        }
        catch (InvalidDataException)
        {
            keypointConfidences = !keypointConfidences;
            base.Read(message, frame);
        }
    }

    protected override SeenPerson? ReadObject(ref CdrReader reader, PeopleFrame frame)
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
        reader.Skip<float>(BoxFloats + 3 + (Keypoints * (keypointConfidences ? 6 : 5)));

        // In any other state the camera has lost the person, and only guesses where they are.
        var seen = !tracking || state == Tracked;
        return seen && Filter.Accepts(label.StartsWith("Body_"u8) ? "person"u8 : label, percent / 100.0)
            ? new SeenPerson(tracking && id != -1 ? 1UL + (ushort)id : SeenPerson.NoId, position, velocity)
            : null;
    }

    private static Vector3 ReadFloats(ref CdrReader reader) =>
        new(reader.Read<float>(), reader.Read<float>(), reader.Read<float>());
}

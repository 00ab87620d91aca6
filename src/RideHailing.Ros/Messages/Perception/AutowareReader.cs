using RideHailing.Ros.Cdr;
using RideHailing.Ros.Tf;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Reads <see cref="TrackedObjects"/>. The confidence is the probability that the object exists.</summary>
/// <param name="filter">Tells the people.</param>
/// <param name="isAuto">Whether it is autoware_auto_perception_msgs's, which has one flag before the twist.</param>
internal sealed class AutowareReader(PersonFilter filter, bool isAuto) : TrackerReader(filter)
{
    protected override void ReadObject(ref CdrReader reader, PeopleFrame frame)
    {
        var id = reader.ReadBytes(16);
        var existence = reader.Read<float>();
        var best = new ObjectClassification(0, float.NegativeInfinity);
        for (var count = reader.ReadLength(); count > 0; count--)
        {
            var each = new ObjectClassification(reader.Read<byte>(), reader.Read<float>());
            best = each.Probability > best.Probability ? each : best;
        }

        var position = ReadVector(ref reader);
        var facing = new Quaternion(
            reader.Read<double>(), reader.Read<double>(), reader.Read<double>(), reader.Read<double>());
        reader.Skip<double>(CovarianceLength);
        reader.Skip<byte>(isAuto ? 1 : 0);
        var ownVelocity = ReadVector(ref reader);

        // The rest of the twist, the acceleration, the flags and the shape.
        reader.Skip<double>(3 + CovarianceLength + 6 + CovarianceLength);
        reader.Skip<byte>(isAuto ? 2 : 3);
        reader.Skip<float>(3 * reader.ReadLength(3 * sizeof(float)));
        reader.Skip<double>(3);

        // The twist is in the object's own frame.
        var velocity = new RigidTransform(default, facing).Rotate(ownVelocity);
        Admit(frame, NameOf(best.Label), existence, new SeenPerson(SeenPerson.IdOf(id), position, velocity));
    }

    private static ReadOnlySpan<byte> NameOf(byte label) => label switch
    {
        0 => "unknown"u8,
        1 => "car"u8,
        2 => "truck"u8,
        3 => "bus"u8,
        4 => "trailer"u8,
        5 => "motorcycle"u8,
        6 => "bicycle"u8,
        ObjectClassification.Pedestrian => "pedestrian"u8,
        _ => "other"u8,
    };
}

using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Reads people_msgs/People. Everyone is a person, and the confidence is the reliability.</summary>
internal sealed class PeopleReader(PersonFilter filter) : TrackerReader(filter)
{
    protected override void ReadObject(ref CdrReader reader, PeopleFrame frame)
    {
        var name = reader.ReadUtf8();
        var (position, velocity, reliability) = (ReadVector(ref reader), ReadVector(ref reader), reader.Read<double>());
        SkipStrings(ref reader);
        SkipStrings(ref reader);

        // Some trackers put the yaw in z.
        Admit(frame, [], reliability, new SeenPerson(SeenPerson.IdOf(name), position, velocity with { Z = 0 }));
    }

    private static void SkipStrings(ref CdrReader reader)
    {
        for (var count = reader.ReadLength(); count > 0; count--)
        {
            reader.ReadUtf8();
        }
    }
}

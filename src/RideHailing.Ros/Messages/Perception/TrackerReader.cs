using RideHailing.Ros.Cdr;
using RideHailing.Ros.Tf;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Picks the people out of one type of tracker message, without allocating.</summary>
internal abstract class TrackerReader(PersonFilter filter)
{
    protected const int CovarianceLength = 36;

    private static readonly Dictionary<string, Func<PersonFilter, TrackerReader>> ByType = new()
    {
        ["autoware_perception_msgs/msg/TrackedObjects"] = filter => new AutowareReader(filter),
        ["vision_msgs/msg/Detection3DArray"] = filter => new DetectionReader(filter),
        ["people_msgs/msg/People"] = filter => new PeopleReader(filter),
        ["zed_msgs/msg/ObjectsStamped"] = filter => new ZedReader(filter),
    };

    public static IReadOnlyCollection<string> Types => ByType.Keys;

    public PersonFilter Filter { get; } = filter;

    /// <summary>The angle that such a sensor sees, unless the user says otherwise.</summary>
    public virtual double FieldOfViewDeg => 360;

    /// <summary>A serializer may leave spare bytes at the end. They matter only to tell versions apart.</summary>
    protected virtual int MostPaddingBytes => int.MaxValue;

    protected FrameNames Names { get; } = new();

    /// <summary>The reader of one of <see cref="Types"/>.</summary>
    public static TrackerReader For(string type, PersonFilter filter) => ByType[type](filter);

    /// <exception cref="InvalidDataException">The bytes are not such a message.</exception>
    public virtual void Read(ReadOnlySpan<byte> message, PeopleFrame frame)
    {
        var reader = new CdrReader(message);
        frame.People.Clear();
        (frame.StampNs, frame.Frame) = Names.ReadHeader(ref reader);
        var count = reader.ReadLength();
        if (count > PeopleFrame.MostObjects)
        {
            throw new InvalidDataException($"The message holds more than {PeopleFrame.MostObjects} objects.");
        }

        for (; count > 0; count--)
        {
            if (ReadObject(ref reader, frame) is { } person)
            {
                frame.People.Add(person);
            }
        }

        if (reader.Remaining > MostPaddingBytes)
        {
            throw new InvalidDataException("The message is longer than its type; it may be of another version.");
        }
    }

    protected static Vector3 ReadVector(ref CdrReader reader) =>
        new(reader.Read<double>(), reader.Read<double>(), reader.Read<double>());

    /// <summary>Reads one whole object, and returns null if it is not a person.</summary>
    protected abstract SeenPerson? ReadObject(ref CdrReader reader, PeopleFrame frame);
}

using RideHailing.Ros.Cdr;
using RideHailing.Ros.Tf;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Picks the people out of one type of tracker message, without allocating.</summary>
internal abstract class TrackerReader(PersonFilter filter)
{
    protected const int CovarianceLength = 36;

    /// <summary>An object of any of the types is larger.</summary>
    private const int LeastObjectBytes = 64;

    private static readonly Dictionary<string, Func<PersonFilter, TrackerReader>> ByType = new()
    {
        ["autoware_perception_msgs/msg/TrackedObjects"] = filter => new AutowareReader(filter, isAuto: false),
        ["vision_msgs/msg/Detection3DArray"] = filter => new DetectionReader(filter),
        ["people_msgs/msg/People"] = filter => new PeopleReader(filter),
        ["zed_msgs/msg/ObjectsStamped"] = filter => new ZedReader(filter),
        ["autoware_auto_perception_msgs/msg/TrackedObjects"] = filter => new AutowareReader(filter, isAuto: true),
        ["zed_interfaces/msg/ObjectsStamped"] = filter => new ZedReader(filter),
    };

    public static IReadOnlyCollection<string> Types => ByType.Keys;

    public PersonFilter Filter { get; } = filter;

    /// <summary>The angle that such a sensor sees, unless the user says otherwise.</summary>
    public virtual double FieldOfViewDeg => 360;

    /// <summary>A serializer may leave spare bytes at the end. They matter only to tell versions apart.</summary>
    protected virtual int MostPaddingBytes => int.MaxValue;

    /// <summary>How many layouts have been released under the type's name.</summary>
    protected virtual int Revisions => 1;

    /// <summary>The layout that fitted last, from 0.</summary>
    protected int Revision { get; private set; }

    protected FrameNames Names { get; } = new();

    /// <summary>The reader of one of <see cref="Types"/>.</summary>
    public static TrackerReader For(string type, PersonFilter filter) => ByType[type](filter);

    /// <exception cref="InvalidDataException">The bytes are not such a message.</exception>
    public void Read(ReadOnlySpan<byte> message, PeopleFrame frame)
    {
        for (var tried = 1; ; tried++)
        {
            try
            {
                ReadRevision(message, frame);
                return;
            }
            catch (InvalidDataException) when (Revisions > 1 && frame.Objects <= PeopleFrame.MostObjects)
            {
                Revision = (Revision + 1) % Revisions;
                if (tried == Revisions)
                {
                    throw;
                }
            }
        }
    }

    protected static Vector3 ReadVector(ref CdrReader reader) =>
        new(reader.Read<double>(), reader.Read<double>(), reader.Read<double>());

    /// <summary>Reads one whole object, and offers it to <see cref="Admit"/>.</summary>
    protected abstract void ReadObject(ref CdrReader reader, PeopleFrame frame);

    protected void Admit(PeopleFrame frame, ReadOnlySpan<byte> className, double confidence, SeenPerson person)
    {
        if (!Filter.IsPerson(className))
        {
            return;
        }

        if (Filter.IsSure(confidence))
        {
            frame.People.Add(person);
        }
        else
        {
            frame.Doubted.Add(person.Id);
        }
    }

    private void ReadRevision(ReadOnlySpan<byte> message, PeopleFrame frame)
    {
        frame.Clear();
        var reader = new CdrReader(message);
        (frame.StampNs, frame.Frame) = Names.ReadHeader(ref reader);
        frame.Objects = reader.ReadLength(LeastObjectBytes);
        if (frame.Objects > PeopleFrame.MostObjects)
        {
            throw new InvalidDataException($"The message holds more than {PeopleFrame.MostObjects} objects.");
        }

        for (var i = 0; i < frame.Objects; i++)
        {
            ReadObject(ref reader, frame);
        }

        if (reader.Remaining > MostPaddingBytes)
        {
            throw new InvalidDataException("The message is longer than its type; it may be of another version.");
        }
    }
}

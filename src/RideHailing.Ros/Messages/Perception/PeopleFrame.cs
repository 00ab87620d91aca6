namespace RideHailing.Ros.Messages.Perception;

/// <summary>The people in one message of a tracker. It is filled again for each message.</summary>
internal sealed class PeopleFrame
{
    /// <summary>The most objects, of any class, that a message may hold.</summary>
    public const int MostObjects = 4096;

    public long StampNs { get; set; }

    public string Frame { get; set; } = "";

    public List<SeenPerson> People { get; } = [];
}

namespace RideHailing.Ros.Messages.Perception;

/// <summary>The people in one message of a tracker. It is filled again for each message.</summary>
internal sealed class PeopleFrame
{
    /// <summary>The most objects, of any class, that a message may hold.</summary>
    public const int MostObjects = 4096;

    public long StampNs { get; set; }

    public string Frame { get; set; } = "";

    /// <summary>How many objects of any class the message holds.</summary>
    public int Objects { get; set; }

    public List<SeenPerson> People { get; } = [];

    /// <summary>The ids of the people who were left out because the tracker was not sure enough of them.</summary>
    public List<ulong> Doubted { get; } = [];

    public void Clear()
    {
        Objects = 0;
        People.Clear();
        Doubted.Clear();
    }
}

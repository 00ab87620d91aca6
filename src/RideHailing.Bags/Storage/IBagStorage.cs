namespace RideHailing.Bags.Storage;

/// <summary>One uncompressed file of a bag, in one of rosbag2's formats.</summary>
internal interface IBagStorage : IDisposable
{
    /// <summary>rosbag2's name for the format.</summary>
    string Kind { get; }

    BagContents Contents { get; }

    /// <summary>The messages of the wanted topics by time; those of one time stay as they were recorded.</summary>
    IEnumerable<BagMessage> Read(Func<BagTopic, bool> wanted);
}

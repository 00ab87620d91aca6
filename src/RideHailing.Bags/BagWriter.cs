using RideHailing.Bags.Mcap;

namespace RideHailing.Bags;

/// <summary>Records a rosbag2 folder: one indexed MCAP file and its metadata.yaml. Disposing finishes it.</summary>
internal sealed class BagWriter : IDisposable
{
    private readonly string folder;
    private readonly string file;
    private readonly McapWriter writer;
    private bool finished;

    /// <exception cref="InvalidDataException">The folder already holds something.</exception>
    public BagWriter(string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new InvalidDataException($"{folder}: is not empty, and a bag is never overwritten. Name a new one.");
        }

        this.folder = folder;
        file = $"{Directory.CreateDirectory(Path.TrimEndingDirectorySeparator(folder)).Name}_0.mcap";
        writer = new McapWriter(new FileStream(Path.Combine(folder, file), FileMode.CreateNew));
    }

    /// <summary>Declares a topic, and returns its number for <see cref="Write"/>.</summary>
    /// <param name="topic">Its name and type.</param>
    /// <param name="schema">The type's definition followed by those it uses, in MCAP's ros2msg encoding.</param>
    public int AddTopic(BagTopic topic, string schema) => writer.AddChannel(topic, schema);

    public void Write(int topic, long timeNs, ReadOnlySpan<byte> data) => writer.Write(topic, timeNs, data);

    public void Dispose()
    {
        if (finished)
        {
            return;
        }

        finished = true;
        using (writer)
        {
            BagMetadata.Write(folder, file, writer.Finish());
        }
    }
}

using RideHailing.Bags;

namespace RideHailing.Tests.Bags;

/// <summary>Everything that reading a bag gave.</summary>
internal sealed record BagReading(
    BagContents Contents, List<(string Topic, long TimeNs, byte[] Data)> Messages, List<string> Warnings)
{
    public static BagReading Of(string path, Func<BagTopic, bool>? wanted = null)
    {
        var warnings = new List<string>();
        using var bag = Bag.Open(path, warnings.Add);
        var messages = bag.Read(wanted ?? (_ => true))
            .Select(message => (message.Topic.Name, message.TimeNs, message.Data.ToArray()));
        return new BagReading(bag.Contents, [.. messages], warnings);
    }

    /// <summary>Copies a bag of the outside data to where a test may change it.</summary>
    public static string CopyShared(string bag, ScratchFolder scratch)
    {
        var folder = Directory.CreateDirectory(scratch.PathOf(bag)).FullName;
        foreach (var file in Directory.EnumerateFiles(Repository.Shared($"data/bags/{bag}")))
        {
            File.WriteAllBytes(Path.Combine(folder, Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        return folder;
    }
}

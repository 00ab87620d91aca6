using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;
using YamlDotNet.Serialization;

namespace RideHailing.Bags;

/// <summary>The part of metadata.yaml that the storage files cannot tell. It is alike in versions 1 to 9.</summary>
internal sealed record BagMetadata(IReadOnlyList<string> FileNames, IReadOnlyList<BagTopic> Topics)
{
    public const string FileName = "metadata.yaml";

    /// <summary>Humble's version, which every later distribution reads.</summary>
    private const int WrittenVersion = 5;

    /// <summary>Null where the folder has none, or one that cannot be read.</summary>
    public static BagMetadata? Read(string folder, Action<string> warn)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var root = Child(Load(path), "rosbag2_bagfile_information")
                ?? throw new InvalidDataException("no rosbag2_bagfile_information");

            // Before version 4 a path starts with the folder's name, which may have changed since.
            var files = Items(root, "relative_file_paths").Select(file => Text(file).Split('/', '\\')[^1]);
            var topics = Items(root, "topics_with_message_count")
                .Select(entry => Child(entry, "topic_metadata"))
                .Select(topic => new BagTopic(Text(Child(topic, "name")), Text(Child(topic, "type"))));
            return new BagMetadata([.. files], [.. topics.Where(topic => topic.Name.Length > 0)]);
        }
        catch (Exception error) when (
            error is YamlException or InvalidDataException or InvalidOperationException or ArgumentException)
        {
            var place = error is YamlException yaml ? $"{path}, line {yaml.Start.Line}" : path;
            warn($"{place}: cannot be read ({error.Message.TrimEnd('.')}). The folder's files were read without it.");
            return null;
        }
    }

    /// <summary>Describes a bag of one MCAP file, as <c>ros2 bag</c> needs.</summary>
    public static void Write(string folder, string file, BagContents contents)
    {
        var start = new { nanoseconds_since_epoch = contents.StartNs };
        var duration = new { nanoseconds = contents.EndNs - contents.StartNs };
        var information = new
        {
            version = WrittenVersion,
            storage_identifier = "mcap",
            duration,
            starting_time = start,
            message_count = contents.Messages,
            topics_with_message_count = contents.Topics.Select(entry => new
            {
                topic_metadata = new
                {
                    name = entry.Topic.Name,
                    type = entry.Topic.Type,
                    serialization_format = entry.Topic.Encoding,
                    offered_qos_profiles = OfferedQos.Describe(entry.Topic.Latched),
                },
                message_count = entry.Count,
            }),
            compression_format = "",
            compression_mode = "",
            relative_file_paths = new[] { file },
            files = new[] { new { path = file, starting_time = start, duration, message_count = contents.Messages } },
        };
        var serializer = new SerializerBuilder().DisableAliases().WithIndentedSequences().Build();
        var text = serializer.Serialize(new { rosbag2_bagfile_information = information });
        File.WriteAllText(Path.Combine(folder, FileName), text);
    }

    private static YamlNode? Load(string path)
    {
        if (new FileInfo(path).Length > BagLimits.MetadataBytes)
        {
            throw new InvalidDataException($"larger than the limit of {BagLimits.MetadataBytes >> 20} MiB");
        }

        // Loading recurses, so the depth is checked first by the parser, which does not.
        var text = File.ReadAllText(path);
        var parser = new Parser(new StringReader(text));
        for (var depth = 0; parser.MoveNext(); depth += parser.Current!.NestingIncrease)
        {
            if (depth > BagLimits.MetadataDepth)
            {
                throw new InvalidDataException($"nested more than {BagLimits.MetadataDepth} deep");
            }
        }

        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return stream.Documents.FirstOrDefault()?.RootNode;
    }

    private static YamlNode? Child(YamlNode? node, string key) =>
        node is YamlMappingNode map && map.Children.TryGetValue(key, out var child) ? child : null;

    private static IList<YamlNode> Items(YamlNode node, string key) =>
        (Child(node, key) as YamlSequenceNode)?.Children ?? [];

    private static string Text(YamlNode? node) => (node as YamlScalarNode)?.Value ?? "";
}

using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RideHailing.Ros.Parameters;

/// <summary>Reads YAML to a tree that is bounded in depth and size even once its aliases are followed.</summary>
internal sealed partial class YamlReader
{
    private const int MaxDepth = 32;
    private const int MaxItems = 100_000;
    private const int MaxKeyLength = 256;

    private readonly Parser parser;
    private readonly string source;
    private readonly Dictionary<AnchorName, (YamlItem Item, int Items, int Height)> anchors = [];
    private int items;
    private int deepest;

    private YamlReader(string text, string source)
    {
        var plain = PastedSpaces().Replace(text, spaces => spaces.Value.Replace('\u00A0', ' '));
        parser = new Parser(new StringReader(plain));
        this.source = source;
    }

    /// <summary>Each document of the text. <paramref name="source"/> names it in messages.</summary>
    /// <exception cref="InvalidDataException">The text is not YAML, or passes a limit.</exception>
    public static IReadOnlyList<YamlItem> Read(string text, string source)
    {
        var reader = new YamlReader(text, source);
        try
        {
            return reader.Documents();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner reports some bad text with the framework's exceptions, which have no position.
            var line = (error as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line ?? 1;
            var tabbed = Array.FindIndex(text.Split('\n'), each => each.TrimStart(' ').StartsWith('\t'));
            throw tabbed >= 0
                ? reader.Refusal(tabbed + 1, "YAML cannot be indented with tabs. Use spaces")
                : reader.Refusal(line, $"not valid YAML. {error.Message.TrimEnd('.')}");
        }
    }

    /// <summary>Text copied from a web page has no-break spaces in its indentation and after its colons.</summary>
    [GeneratedRegex(@"(^|:)[ \u00A0]+", RegexOptions.Multiline)]
    private static partial Regex PastedSpaces();

    private List<YamlItem> Documents()
    {
        var documents = new List<YamlItem>();
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            documents.Add(Item(1));
            parser.Consume<DocumentEnd>();
        }

        return documents;
    }

    private YamlItem Item(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
            {
                throw Refusal(alias.Start.Line, "an alias has no anchor before it. Put a text with * in quotes");
            }

            Count(alias, anchored.Items, depth + anchored.Height);
            return anchored.Item;
        }

        var start = parser.Consume<NodeEvent>();
        var (itemsBefore, deepestBefore) = (items, deepest);
        deepest = 0;
        Count(start, 1, depth);
        var item = new YamlItem(start.Start.Line);
        item = start switch
        {
            Scalar scalar => item with
            {
                Text = scalar.Value,
                IsQuoted = scalar.Style != ScalarStyle.Plain || scalar.Tag == "tag:yaml.org,2002:str",
            },
            SequenceStart => item with { Items = Sequence(depth) },
            _ => item with { Members = Mapping(depth) },
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (item, items - itemsBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return item;
    }

    private List<YamlItem> Sequence(int depth)
    {
        var sequence = new List<YamlItem>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            sequence.Add(Item(depth + 1));
        }

        return sequence;
    }

    private List<(YamlItem, YamlItem)> Mapping(int depth)
    {
        var members = new List<(YamlItem, YamlItem)>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (Item(depth + 1), Item(depth + 1));
            if (key.Text is not { Length: <= MaxKeyLength })
            {
                throw Refusal(key.Line, $"a key must be text of at most {MaxKeyLength} characters");
            }

            if (key is { Text: "<<", IsQuoted: false } && value.Members is { } merged)
            {
                members.InsertRange(0, merged);
            }
            else
            {
                members.Add((key, value));
            }
        }

        return members;
    }

    private void Count(ParsingEvent at, int added, int depth)
    {
        items += added;
        deepest = Math.Max(deepest, depth);
        if (depth > MaxDepth)
        {
            throw Refusal(at.Start.Line, $"nested deeper than the limit of {MaxDepth} levels");
        }

        if (items > MaxItems)
        {
            throw Refusal(at.Start.Line, $"more than the limit of {MaxItems} items, counting those of each alias");
        }
    }

    private InvalidDataException Refusal(long line, string problem) => new($"{source}, line {line}: {problem}.");
}

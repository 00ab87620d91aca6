using System.Text;
using System.Text.Json;

namespace RideHailing.Maps.GeoJson;

/// <summary>Parses JSON within limits that keep a file's cost in memory under 1 GiB.</summary>
internal static class JsonText
{
    private const int MaxDepth = 32;

    /// <summary>A position is four tokens.</summary>
    private const int MaxTokens = 10_000_000;

    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = MaxDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="InvalidDataException">The text is not JSON, or passes a limit.</exception>
    public static JsonDocument Parse(string text, string source)
    {
        try
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            return IsWithinLimit(bytes)
                ? JsonDocument.Parse(bytes, Options)
                : throw new InvalidDataException(
                    $"{source}: more than the limit of {MaxTokens} JSON tokens, which is about {MaxTokens / 4} "
                    + "positions. Cut the file down to the campus.");
        }
        catch (JsonException error)
        {
            var mend = text.AsSpan().TrimStart().StartsWith('<')
                ? "For OpenStreetMap XML, use `ridehail map import`."
                : error.Message.Split(" LineNumber:")[0];
            throw new InvalidDataException($"{source}, line {error.LineNumber + 1}: not valid JSON. {mend}");
        }
    }

    /// <summary>JSON that was itself a string in a JSON file; null if it is not valid.</summary>
    public static JsonElement? ParseInner(string text)
    {
        try
        {
            using var document = Parse(text, "");
            return document.RootElement.Clone();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Also finds half a surrogate pair, which JsonDocument accepts and then throws on reading.</summary>
    private static bool IsWithinLimit(byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions
        {
            MaxDepth = Options.MaxDepth,
            AllowTrailingCommas = Options.AllowTrailingCommas,
            CommentHandling = Options.CommentHandling,
        });
        var tokens = 0;
        while (tokens <= MaxTokens && reader.Read())
        {
            tokens++;
            try
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
            catch (InvalidOperationException)
            {
                var line = bytes.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n');
                throw new JsonException("A \\u escape is half of a character.", null, line, null);
            }
        }

        return tokens <= MaxTokens;
    }
}

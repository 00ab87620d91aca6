using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace RideHailing.Dashboard.Hosting;

/// <summary>An HTTP response.</summary>
internal sealed record Reply(int Status, string ContentType, byte[] Body)
{
    /// <summary>How the page's JSON is spelt, both ways. A command that lacks a field is refused.</summary>
    public static JsonSerializerOptions JsonOptions { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <summary>How many seconds a visitor who is past a limit should wait.</summary>
    public int? RetryAfterS { get; init; }

    public static Reply Json<T>(T value) =>
        new(200, "application/json", JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions));

    /// <summary>A sentence for a person to read.</summary>
    public static Reply Text(int status, string sentence) =>
        new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(sentence + "\n"));

    /// <summary>What came of a command.</summary>
    public static Reply Outcome(bool done, string sentence) => Text(done ? 200 : 409, sentence);
}

using System.Text;

namespace RideHailing.Maps;

/// <summary>The one place where files that people write (maps, settings, scenarios) become text.</summary>
internal static class TextFile
{
    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; line ends become LF.</summary>
    /// <exception cref="InvalidDataException">The file is absent, too large or in another encoding.</exception>
    public static string Read(string path, int maxBytes)
    {
        RequireFile(path);
        using var stream = File.OpenRead(path);
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read; (read = stream.Read(block)) > 0;)
        {
            bytes.Write(block, 0, read);
            if (bytes.Length > maxBytes)
            {
                throw new InvalidDataException($"{path}: larger than the limit of {maxBytes / 1024} KiB.");
            }
        }

        return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), path);
    }

    /// <exception cref="InvalidDataException">There is no such file.</exception>
    public static void RequireFile(string path)
    {
        if (!File.Exists(path))
        {
            var problem = Directory.Exists(path) ? "this is a folder; name a file in it" : "no such file";
            throw new InvalidDataException(path.Length == 0 ? "A file's name is empty." : $"{path}: {problem}.");
        }
    }

    /// <summary>A strict decoder for a file that starts with these bytes.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(false, true, true),
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, true, true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, true, true),
        [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, true, true),
        _ => new UTF8Encoding(true, true),
    };

    private static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        try
        {
            var text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF');
            return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        }
        catch (DecoderFallbackException error)
        {
            var line = 1 + bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n');
            throw new InvalidDataException($"{path}, line {line}: not UTF-8 or UTF-16 text. Save it as UTF-8.");
        }
    }
}

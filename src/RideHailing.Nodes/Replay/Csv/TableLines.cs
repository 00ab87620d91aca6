using System.Text;
using RideHailing.Maps;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>A text file, a line at a time, in the memory of one line.</summary>
internal sealed class TableLines : IDisposable
{
    private const int MostCharacters = 1 << 20;

    /// <summary>No text holds this, so it stands for bytes that cannot be decoded.</summary>
    private const char Undecodable = '\uFFFF';

    private readonly StreamReader reader;
    private char[] buffer = new char[1 << 14];
    private int start;
    private int end;
    private int next;
    private int filled;

    public TableLines(string path)
    {
        Path = path;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        Span<byte> first = stackalloc byte[4];
        var encoding = (Encoding)TextFile.EncodingOf(first[..stream.Read(first)]).Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback($"{Undecodable}");
        stream.Position = 0;
        reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
    }

    public string Path { get; }

    /// <summary>Of the latest line, from one.</summary>
    public long Number { get; private set; }

    /// <summary>The latest line, without its end. It is valid until the next is read.</summary>
    public ReadOnlySpan<char> Current => buffer.AsSpan(start, end - start).TrimStart('\uFEFF');

    /// <exception cref="InvalidDataException">The line is too long, or is not text.</exception>
    public bool MoveNext()
    {
        start = next;
        return Extend();
    }

    /// <summary>Adds the next line to the current one, as a quoted cell may need.</summary>
    /// <exception cref="InvalidDataException">The line is too long, or is not text.</exception>
    public bool Extend()
    {
        // A carriage return at the end of what has been read may be half of a line's end.
        var length = buffer.AsSpan(next, filled - next).IndexOfAny('\r', '\n');
        while ((length < 0 || next + length + 1 == filled) && Fill())
        {
            length = buffer.AsSpan(next, filled - next).IndexOfAny('\r', '\n');
        }

        if (next == filled)
        {
            return false;
        }

        Number++;
        end = length < 0 ? filled : next + length;
        if (buffer.AsSpan(next, end - next).Contains(Undecodable))
        {
            throw new InvalidDataException($"{Path}, line {Number}: not UTF-8 or UTF-16 text. Save it as UTF-8.");
        }

        next = Math.Min(filled, end + (buffer.AsSpan(end, filled - end).StartsWith("\r\n") ? 2 : 1));
        return true;
    }

    public void Dispose() => reader.Dispose();

    private bool Fill()
    {
        Array.Copy(buffer, start, buffer, 0, filled - start);
        filled -= start;
        next -= start;
        end = start = 0;
        if (filled == buffer.Length && filled < MostCharacters)
        {
            Array.Resize(ref buffer, 2 * filled);
        }
        else if (filled == buffer.Length)
        {
            throw new InvalidDataException($"{Path}, line {Number + 1}: a row is longer than the limit of "
                + $"{MostCharacters} characters. Check its line ends and quotation marks.");
        }

        var read = reader.Read(buffer, filled, buffer.Length - filled);
        filled += read;
        return read > 0;
    }
}

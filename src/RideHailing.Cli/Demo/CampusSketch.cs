using RideHailing.Core.Campus;
using Spectre.Console;
using Spectre.Console.Rendering;
using Point = RideHailing.Core.Campus.Point;
using Segment = Spectre.Console.Rendering.Segment;

namespace RideHailing.Cli.Demo;

/// <summary>The campus in characters, north up. Paths are Braille dots, which are about as wide as tall.</summary>
internal sealed class CampusSketch
{
    private const int DotsAcross = 2;
    private const int DotsDown = 4;
    private const char BlankBraille = '\u2800';

    // Keeps the edge of the map in the middle of a character, and leaves room for a label beside it.
    private const int MarginDots = 2;
    private const int LabelDots = 8;

    // The bit of each dot of a Braille character, row by row.
    private static readonly byte[] Bits = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

    private readonly Glyph[][] cells;
    private readonly Point topLeft;
    private readonly double dotsPerM;
    private readonly double indentDots;

    /// <summary>An empty sketch, as wide as asked, and no taller than the campus needs.</summary>
    public CampusSketch(CampusGraph campus, int columns, int mostRows)
    {
        var points = campus.Links.SelectMany(link => link.Path.Points).ToList();
        topLeft = new Point(points.Min(point => point.X), points.Max(point => point.Y));
        var widthM = Math.Max(1, points.Max(point => point.X) - topLeft.X);
        var heightM = Math.Max(1, topLeft.Y - points.Min(point => point.Y));
        var across = Math.Max(1, (columns * DotsAcross) - (2 * LabelDots));
        dotsPerM = Math.Min(across / widthM, Math.Max(1, (mostRows * DotsDown) - (2 * MarginDots)) / heightM);
        indentDots = ((columns * DotsAcross) - (widthM * dotsPerM)) / 2;
        var rows = Math.Min(mostRows, (int)Math.Ceiling(((heightM * dotsPerM) + (2 * MarginDots)) / DotsDown));
        cells = [.. Enumerable.Range(0, rows).Select(_ => new Glyph[columns])];
    }

    public void Draw(Polyline path, Style style)
    {
        for (var alongM = 0.0; alongM <= path.Length; alongM += 0.5 / dotsPerM)
        {
            var (x, y) = DotOf(path.At(alongM).Position);
            if (Holds(x / DotsAcross, y / DotsDown))
            {
                ref var cell = ref cells[y / DotsDown][x / DotsAcross];
                cell = new Glyph(cell.Dots | Bits[(y % DotsDown * DotsAcross) + (x % DotsAcross)], null, style);
            }
        }
    }

    /// <summary>Writes over whatever is there, starting some characters to the right of a place.</summary>
    public void Write(Point place, string text, Style style, int offset = 0)
    {
        var (x, y) = DotOf(place);
        foreach (var (index, letter) in text.Index())
        {
            if ((x / DotsAcross) + offset + index is var column && Holds(column, y / DotsDown))
            {
                cells[y / DotsDown][column] = new Glyph(0, letter, style);
            }
        }
    }

    public IEnumerable<SegmentLine> Lines(bool unicode) => cells.Select(row => new SegmentLine(row.Select(cell =>
    {
        var path = cell.Dots == 0 ? ' ' : unicode ? (char)(BlankBraille + cell.Dots) : '.';
        return new Segment($"{cell.Letter ?? path}", cell.Style ?? Style.Plain);
    })));

    private bool Holds(int column, int row) => row < cells.Length && column >= 0 && column < cells[row].Length;

    private (int X, int Y) DotOf(Point place) => (
        (int)Math.Max(0, ((place.X - topLeft.X) * dotsPerM) + indentDots),
        (int)Math.Max(0, ((topLeft.Y - place.Y) * dotsPerM) + MarginDots));

    private readonly record struct Glyph(int Dots, char? Letter, Style? Style);
}

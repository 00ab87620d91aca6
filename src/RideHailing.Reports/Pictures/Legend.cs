using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Lays out keys from left to right under a picture, wrapping as text does.</summary>
internal sealed class Legend(SvgCanvas canvas, double topPx)
{
    private const double RowPx = 24;
    private const double SamplePx = 26;

    private Point next = new(Viewport.MarginPx, topPx);

    public double BottomPx => next.Y + RowPx;

    public void NewRow()
    {
        if (next.X > Viewport.MarginPx)
        {
            next = new Point(Viewport.MarginPx, next.Y + RowPx);
        }
    }

    public void Words(string text, bool bold = false) =>
        canvas.Text(Take(text.Length * SvgCanvas.CharacterPx * (bold ? 1.15 : 1)), text, bold: bold);

    public void Line(string label, string colour, double width, bool dashed = false) =>
        Key(label, at => canvas.Line([at - new Point(9, 0), at + new Point(9, 0)], colour, width, dashed: dashed));

    /// <summary>A label after a sample, which <paramref name="draw"/> draws about the point that it is given.</summary>
    public void Key(string label, Action<Point> draw)
    {
        var at = Take(SamplePx + 6 + (label.Length * SvgCanvas.CharacterPx));
        draw(at + new Point(SamplePx / 2, 0));
        canvas.Text(at + new Point(SamplePx + 6, 0), label);
    }

    public void ScaleBar(double pxPerM)
    {
        var metres = Viewport.RoundDown(160 / pxPerM);
        var (start, length, tick) = (Take(metres * pxPerM), new Point(metres * pxPerM, 0), new Point(0, -5));
        canvas.Line([start + tick, start, start + length, start + length + tick], SvgCanvas.Ink, 1.5);
        Words($"{metres:0.###} m");
        next += new Point(SamplePx, 0);
    }

    private Point Take(double widthPx)
    {
        if (next.X + widthPx > Viewport.WidthPx - Viewport.MarginPx)
        {
            NewRow();
        }

        var at = next;
        next += new Point(widthPx + 16, 0);
        return at;
    }
}

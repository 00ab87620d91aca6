using System.Text;
using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Collects SVG shapes, in pixels with y downward. The viewer draws the text, with its own fonts.</summary>
internal sealed class SvgCanvas
{
    public const string Ink = "#1f2933";

    /// <summary>About the mean width of a character of the text.</summary>
    public const double CharacterPx = 7;

    private readonly StringBuilder shapes = new();

    /// <summary>Draws within the top of the picture only, clear of its legend.</summary>
    public void Clipped(double heightPx, Action draw)
    {
        shapes.Append($"<svg width=\"{Viewport.WidthPx}\" height=\"{heightPx:0}\">\n");
        draw();
        shapes.Append("</svg>\n");
    }

    /// <summary>An outline and its holes.</summary>
    public void Area(IEnumerable<IEnumerable<Point>> rings, string fill)
    {
        var outline = string.Concat(rings.Select(ring => $"M{Spell(ring)}Z"));
        Shape("path", $"d=\"{outline}\" fill=\"{fill}\" fill-rule=\"evenodd\"", null);
    }

    /// <summary>Small text about a point, edged with white so that it can be read over lines.</summary>
    public void Label(Point at, string text, double sizePx) => shapes
        .Append($"<text x=\"{at.X:0.#}\" y=\"{at.Y + (sizePx / 3):0.#}\" font-size=\"{sizePx}\" fill=\"#4a4640\" ")
        .Append("text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\" ")
        .Append($"pointer-events=\"none\">{Markup.Escape(text)}</text>\n");

    public void Line(IEnumerable<Point> points, string colour, double width, string? tip = null, bool dashed = false)
    {
        var dashes = dashed ? " stroke-dasharray=\"3 4\"" : "";
        var style = $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:0.#}\"{dashes}";
        Shape("polyline", $"points=\"{Spell(points)}\" {style}", tip);
    }

    public void Dot(Point at, double radius, string fill, string edge, string? tip = null)
    {
        var style = $"fill=\"{fill}\" stroke=\"{edge}\"";
        Shape("circle", $"cx=\"{at.X:0.#}\" cy=\"{at.Y:0.#}\" r=\"{radius:0.#}\" {style}", tip);
    }

    /// <summary>An arrowhead whose middle is at a pose.</summary>
    public void Arrow(Pose at, double size, string colour)
    {
        var ahead = Point.FromAngle(at.Yaw) * size;
        var aside = new Point(-ahead.Y, ahead.X) * 0.8;
        Point[] corners = [at.Position + ahead, at.Position - ahead + aside, at.Position - ahead - aside];
        Shape("polygon", $"points=\"{Spell(corners)}\" fill=\"{colour}\" stroke=\"#fff\" stroke-width=\"0.7\"", null);
    }

    /// <summary>Text whose start, middle or end is level with a point.</summary>
    public void Text(Point at, string text, string anchor = "start", bool bold = false, string colour = Ink)
    {
        var style = $" text-anchor=\"{anchor}\"" + (bold ? " font-weight=\"bold\"" : "");
        shapes.Append($"<text x=\"{at.X:0.#}\" y=\"{at.Y + 4.5:0.#}\" fill=\"{colour}\" pointer-events=\"none\"")
            .Append($"{style}>{Markup.Escape(text)}</text>\n");
    }

    /// <summary>Another SVG, kept whole so that its ids cannot clash with those of a page's other figures.</summary>
    public void Image(Point corner, Point size, string svg)
    {
        var box = $"x=\"{corner.X}\" y=\"{corner.Y}\" width=\"{size.X}\" height=\"{size.Y}\"";
        var data = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
        Shape("image", $"{box} href=\"data:image/svg+xml;base64,{data}\"", null);
    }

    /// <summary>A whole image, which may stand alone in a file or inside a page.</summary>
    public string ToSvg(double height, string description) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Viewport.WidthPx} {height:0}\" role=\"img\" "
        + $"width=\"{Viewport.WidthPx}\" height=\"{height:0}\" aria-label=\"{Markup.Escape(description)}\" "
        + "font-family=\"sans-serif\" font-size=\"13\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
        + $"<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{shapes}</svg>\n";

    private static string Spell(IEnumerable<Point> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));

    private void Shape(string element, string attributes, string? tip) => shapes.Append(tip is null
        ? $"<{element} {attributes}/>\n"
        : $"<{element} {attributes}><title>{Markup.Escape(tip)}</title></{element}>\n");
}

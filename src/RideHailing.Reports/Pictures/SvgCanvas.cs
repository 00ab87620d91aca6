using System.Text;
using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Collects SVG shapes, in pixels with y downward. Text is drawn by the viewer, so no font is needed.</summary>
internal sealed class SvgCanvas
{
    public const string Ink = "#1f2933";

    /// <summary>About the mean width of a character of the text.</summary>
    public const double CharacterPx = 7;

    private readonly StringBuilder shapes = new();

    public void Line(IEnumerable<Point> points, string colour, double width, string? tip = null, bool dashed = false)
    {
        var dashes = dashed ? " stroke-dasharray=\"3 4\"" : "";
        var style = $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:0.#}\"{dashes}";
        Shape("polyline", $"points=\"{Spell(points)}\" {style}", tip);
    }

    public void Dot(Point at, double radius, string fill, string edge, string? tip = null) =>
        Shape("circle", $"cx=\"{at.X:0.#}\" cy=\"{at.Y:0.#}\" r=\"{radius:0.#}\" fill=\"{fill}\" stroke=\"{edge}\"", tip);

    /// <summary>An arrowhead whose middle is at a pose.</summary>
    public void Arrow(Pose at, double size, string colour)
    {
        var ahead = Point.FromAngle(at.Yaw) * size;
        var aside = new Point(-ahead.Y, ahead.X) * 0.8;
        Point[] corners = [at.Position + ahead, at.Position - ahead + aside, at.Position - ahead - aside];
        Shape("polygon", $"points=\"{Spell(corners)}\" fill=\"{colour}\" stroke=\"#fff\" stroke-width=\"0.7\"", null);
    }

    /// <summary>Text whose left end, or middle, is level with a point.</summary>
    public void Text(Point at, string text, bool centred = false, bool bold = false, string colour = Ink)
    {
        var style = (centred ? " text-anchor=\"middle\"" : "") + (bold ? " font-weight=\"bold\"" : "");
        shapes.Append($"<text x=\"{at.X:0.#}\" y=\"{at.Y + 4.5:0.#}\" fill=\"{colour}\" pointer-events=\"none\"")
            .Append($"{style}>{Markup.Escape(text)}</text>\n");
    }

    /// <summary>A whole image, which may stand alone in a file or inside a page.</summary>
    public string ToSvg(double width, double height, string description) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:0} {height:0}\" width=\"{width:0}\" "
        + $"height=\"{height:0}\" role=\"img\" aria-label=\"{Markup.Escape(description)}\" font-family=\"sans-serif\" "
        + "font-size=\"13\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
        + $"<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{shapes}</svg>\n";

    private static string Spell(IEnumerable<Point> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));

    private void Shape(string element, string attributes, string? tip) => shapes.Append(tip is null
        ? $"<{element} {attributes}/>\n"
        : $"<{element} {attributes}><title>{Markup.Escape(tip)}</title></{element}>\n");
}

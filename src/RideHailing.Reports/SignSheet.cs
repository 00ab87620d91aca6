using System.Text;
using QRCoder;

namespace RideHailing.Reports;

/// <summary>Signs to print, four to a page, as one HTML file that needs no other. All text is escaped.</summary>
internal static class SignSheet
{
    private const int PerPage = 4;
    private const int LongName = 32;
    private const int LongestName = 90;

    // Four signs fit both A4 and US Letter.
    private const string Style = """
        @page { margin: 10mm; }
        body { margin: 0; font: 11pt/1.25 Inter, system-ui, sans-serif; color: #000; background: #fff; }
        .page { display: grid; grid-template: 127mm 127mm / 94mm 94mm; justify-content: center; }
        .page + .page { break-before: page; }
        .sign { display: flex; flex-direction: column; align-items: center; justify-content: space-between; }
        .sign { padding: 5mm; border: 0.2mm dashed #999; text-align: center; overflow-wrap: anywhere; }
        h2, p { margin: 0; }
        h2 { font-size: 20pt; line-height: 1.1; }
        h2.long { font-size: 13pt; }
        svg { flex: none; width: 64mm; height: 64mm; shape-rendering: crispEdges; }
        .call { font-size: 15pt; font-weight: 650; }
        .fine { font-size: 8pt; }
        """;

    /// <param name="signs">In the order of printing.</param>
    /// <param name="credit">Whose map the names are from.</param>
    public static string ToHtml(IEnumerable<Sign> signs, string? credit)
    {
        var pages = signs.Chunk(PerPage).Select(page =>
            $"<div class=\"page\">\n{string.Concat(page.Select(sign => Draw(sign, credit)))}</div>\n");
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Shuttle stop signs</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            {string.Concat(pages)}</body>
            </html>

            """;
    }

    private static string Draw(Sign sign, string? credit)
    {
        var letters = sign.Name.EnumerateRunes().ToList();
        var name = letters.Count > LongestName ? $"{string.Concat(letters.Take(LongestName))}…" : sign.Name;
        return $"""
            <section class="sign">
            <h2{(letters.Count > LongName ? " class=\"long\"" : "")}>{Markup.Escape(name)}</h2>
            {Code(sign.Link)}
            <div><p class="call">Scan to call a shuttle</p><p>or wave to one as it passes.</p></div>
            <p class="fine">{Markup.Escape(sign.Link.GetLeftPart(UriPartial.Path))}<br>
            Stop {sign.Stop}{(credit is null ? "" : $" · {Markup.Escape(credit)}")}</p>
            </section>

            """;
    }

    /// <summary>Level Q lets a sign lose a quarter of its code to weather or a sticker.</summary>
    private static string Code(Uri link)
    {
        using var code = QRCodeGenerator.GenerateQrCode(link.AbsoluteUri, QRCodeGenerator.ECCLevel.Q);
        var (rows, path) = (code.ModuleMatrix, new StringBuilder());
        foreach (var (y, row) in rows.Index())
        {
            foreach (var x in Enumerable.Range(0, row.Length).Where(row.Get))
            {
                path.Append($"M{x} {y}h1v1h-1z");
            }
        }

        return $"<svg viewBox=\"0 0 {rows.Count} {rows.Count}\" role=\"img\" aria-label=\"QR code\">"
            + $"<path d=\"{path}\"/></svg>";
    }

    /// <param name="Stop">The map's id of the stop.</param>
    /// <param name="Name">What riders know it as.</param>
    /// <param name="Link">What the code opens.</param>
    internal sealed record Sign(int Stop, string Name, Uri Link);
}

using System.Text;

namespace RideHailing.Reports;

/// <summary>One HTML page that needs no other file and runs no script. All text is escaped.</summary>
internal sealed class ReportPage(string title)
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private readonly StringBuilder body = new();

    public ReportPage Heading(string text) => Add(Element("h2", text));

    public ReportPage Paragraph(string text) => Add(Element("p", text));

    /// <summary>What the page comes to, set apart so that it is read first.</summary>
    public ReportPage Answer(string headline, IEnumerable<string> sentences) => Add(
        $"<section class=\"answer\">{Element("h2", headline)}{Element("p", string.Join(' ', sentences))}</section>");

    /// <summary>A paragraph that must not be missed.</summary>
    public ReportPage Caution(string text) => Add(Element("p", text, " class=\"caution\""));

    public ReportPage List(IEnumerable<string> items) =>
        Add($"<ul>{string.Concat(items.Select(item => Element("li", item)))}</ul>");

    /// <summary>A heading that starts with '>' makes its column right-aligned.</summary>
    public ReportPage Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        string Row(string tag, IEnumerable<string> cells) => "<tr>" + string.Concat(cells.Zip(
            headings, (cell, heading) => Element(tag, cell, heading.StartsWith('>') ? " class=\"number\"" : "")))
            + "</tr>\n";
        var head = Row("th", headings.Select(heading => heading.TrimStart('>')));
        var lines = string.Concat(rows.Select(row => Row("td", row)));
        return Add($"<div class=\"table\"><table><thead>{head}</thead><tbody>\n{lines}</tbody></table></div>");
    }

    /// <summary>A picture or a chart of this project's making: <paramref name="svg"/> goes in as it is.</summary>
    public ReportPage Figure(string svg, string caption) =>
        Add($"<figure>{svg}{Element("figcaption", caption)}</figure>");

    public string ToHtml()
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            {Element("title", title)}
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {Element("h1", title)}
            {body}</body>
            </html>

            """;
    }

    /// <summary>Writes the page, making its folder if need be.</summary>
    public void Save(string path) => OutputFile.Write(path, ToHtml());

    private static string Element(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes}>{Markup.Escape(text)}</{tag}>";

    private ReportPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}

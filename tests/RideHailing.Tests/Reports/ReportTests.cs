using System.Text;
using System.Xml.Linq;
using Microsoft.VisualBasic.FileIO;
using RideHailing.Core.Campus;
using RideHailing.Reports;
using RideHailing.Reports.Charts;
using RideHailing.Reports.Pictures;

namespace RideHailing.Tests.Reports;

internal sealed class ReportTests
{
    private const string Hostile = "<script>\"a\" & 'b'</script>";

    private static readonly CampusGraph Street = new(
        [new Node(0, new Point(0, 0)) { Name = Hostile + "\0\uD800" }, new Node(1, new Point(100, 0))],
        [new LinkSpec(0, 1), new LinkSpec(1, 0)]);

    [Test]
    public void A_page_keeps_text_as_text_and_fetches_nothing()
    {
        var picture = new CampusPicture(Street)
        {
            Shading = new LinkShading(Hostile, _ => 1),
            Marks = [new NodeMark(new NodeId(0), "<", Hostile)],
            MarksLabel = Hostile,
        };

        var html = new ReportPage(Hostile).Heading(Hostile).Paragraph(Hostile).List([Hostile])
            .Table([Hostile], [[Hostile]])
            .Figure(picture.ToSvg(), Hostile)
            .Figure(Chart.Bars(Hostile, [(Hostile, 1, 0, 2)]), Hostile)
            .ToHtml();

        Assert.That(html, Does.Not.Contain("<script").And.Contain("<td>&lt;script&gt;&quot;a&quot; &amp;"));
        Assert.That(html, Does.Not.Match("(href|src)=\"(?!data:)"));
        Assert.That(Texts(picture.ToSvg()), Does.Contain(Hostile));
    }

    [Test]
    public void The_busier_direction_is_wider_and_each_is_on_its_right_hand_side()
    {
        var shading = new LinkShading("Walkers a minute", link => link.Spec.From == 0 ? 8 : 2)
        {
            Interval = _ => (1, 9),
        };

        var lines = XElement.Parse(new CampusPicture(Street) { Shading = shading }.ToSvg()).Elements().ToList();
        var east = lines.Single(line => line.Value == "0 to 1: 8 (90% interval 1 to 9)");
        var west = lines.Single(line => line.Value == "1 to 0: 2 (90% interval 1 to 9)");

        Assert.That((double)east.Attribute("stroke-width")!, Is.GreaterThan((double)west.Attribute("stroke-width")!));
        Assert.That(Corners(east)[0].Y, Is.GreaterThan(Corners(west)[0].Y));
    }

    [Test]
    public void The_scale_bar_is_true_to_the_map()
    {
        var shapes = XElement.Parse(new CampusPicture(Street).ToSvg()).Elements().ToList();
        var street = Corners(shapes.Single(shape => shape.Value.StartsWith("0 to 1", StringComparison.Ordinal)));
        var bar = Corners(shapes[shapes.FindIndex(shape => shape.Value == "10 m") - 1]);

        Assert.That(bar[1].DistanceTo(bar[2]), Is.EqualTo(street[0].DistanceTo(street[1]) / 10).Within(0.2));
    }

    [Test]
    public void A_chart_has_its_lettering_as_text_and_its_data_drawn()
    {
        var svg = new Chart("Shuttles", "Share served",
        [
            new Series("ours", [1, 2, 3], [0.2, double.NaN, 0.8]) { Low = [0.1, 0, 0.7], High = [0.3, 0, 0.9] },
            new Series("nothing", [], []),
        ]).ToSvg();
        var image = XElement.Parse(svg).Elements().Single(shape => shape.Name.LocalName == "image");
        var data = Encoding.UTF8.GetString(Convert.FromBase64String(image.Attribute("href")!.Value.Split(',')[1]));

        Assert.That(
            string.Join('|', Texts(svg)), Is.EqualTo("Share served|0|0.2|0.4|0.6|0.8|1|2|3|Shuttles|ours"));
        Assert.That(data, Does.Contain("stroke=\"#0072B2\"").And.Not.Contain("<text"));
    }

    [Test]
    public void A_CSV_reader_gets_numbers_back_and_no_formula()
    {
        var text = CsvFile.ToText(["a"], [["=1+1", " @x", "-2", -2.5, 7, null, double.NaN, "a,\"b\"\nc", "x;=1"]]);
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [",", ";"] };

        Assert.That(parser.ReadFields(), Is.EqualTo(new[] { "a" }));
        Assert.That(
            parser.ReadFields(),
            Is.EqualTo(new[] { "'=1+1", "' @x", "'-2", "-2.5", "7", "", "", "a,\"b\"\nc", "x;=1" }));
    }

    private static IEnumerable<string> Texts(string svg) =>
        XElement.Parse(svg).Elements().Where(shape => shape.Name.LocalName == "text").Select(text => text.Value);

    private static List<Point> Corners(XElement line) =>
    [
        .. line.Attribute("points")!.Value.Split(' ').Select(pair => pair.Split(','))
            .Select(pair => new Point(double.Parse(pair[0]), double.Parse(pair[1]))),
    ];
}

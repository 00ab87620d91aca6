using RideHailing.Core.Campus;

namespace RideHailing.Tests.Core.Campus;

internal sealed class PlaceSearchTests
{
    private static readonly CampusGraph Campus = new(
        Enumerable.Range(0, 6).Select(id => new Node(id, new Point(60 * id, 0)) { Name = id > 3 ? "Elm Road" : null }),
        [])
    {
        Places =
        [
            At(0, "Elm University Center") with { OtherNames = ["EUC", "Student Union"] },
            At(1, "Elm Aquatics Center"),
            At(1, "Café Müller & Söhne"),
            At(2, "St. Mary's Straße"),
            At(2, "Library Gate") with { Kind = PlaceKind.Stop },
            At(3, "Library Gate") with { Kind = PlaceKind.Stop },
            At(0, "Library"),
            At(3, "Đại học Łódź"),
            At(3, "北京大学图书馆"),
        ],
    };

    [TestCase("elm UNIVERSITY center", 0)]
    [TestCase("euc", 0)]
    [TestCase("union", 0)]
    [TestCase("center aqua", 1)]
    [TestCase("cafe muller and sohne", 1)]
    [TestCase("Cafe\u0301", 1)]
    [TestCase("st marys strasse", 2)]
    [TestCase("Library Gate", 2)]
    [TestCase("Library", 0)]
    [TestCase("dai hoc lodz", 3)]
    [TestCase("图书馆", 3)]
    public void A_name_is_found_whatever_its_case_accents_and_missing_parts(string typed, int node) =>
        Assert.That(Campus.Search.Resolve(typed).Place?.Node, Is.EqualTo(node));

    [TestCase("elm", "may mean Elm Aquatics Center (node 1) or Elm University Center (node 0)")]
    [TestCase("Elm Road", "may mean Elm Road (node 4) or Elm Road (node 5)")]
    [TestCase("oak", "matches no place on the map")]
    [TestCase(" ?", "matches no place on the map")]
    public void A_name_that_fits_several_stops_or_none_is_not_guessed(string typed, string problem)
    {
        var answer = Campus.Search.Resolve(typed);

        Assert.That((answer.Place, answer.Problem), Is.EqualTo(((Place?)null, problem)));
    }

    [Test]
    public void Places_are_offered_before_streets() => Assert.That(
        Campus.Search.Find("elm").Select(place => place.Node), Is.EqualTo(new[] { 1, 0, 4, 5 }));

    [Test]
    public void Any_name_is_found_by_itself_in_capitals()
    {
        var random = new Random(1);
        for (var length = 0; length < 100; length++)
        {
            var name = "x" + random.GetString("aZéÖñЖλ9 -'&.", length);
            var campus = new CampusGraph([new Node(0, default) { Name = name }], []);

            Assert.That(campus.Search.Resolve(name.ToUpperInvariant()).Place?.Name, Is.EqualTo(name));
        }
    }

    private static Place At(int node, string name) => new(name, new Point(60 * node, 10), node);
}

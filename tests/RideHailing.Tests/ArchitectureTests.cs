using System.Xml.Linq;

namespace RideHailing.Tests;

public class ArchitectureTests
{
    // A project may use only those on earlier rows.
    private static readonly string[][] Layers =
        [["Core", "Ros"], ["Bags", "Maps"], ["Reports"], ["Nodes"], ["Simulation", "Dashboard"], ["Cli"]];

    [Test]
    public void Dependencies_point_toward_Core_and_Ros()
    {
        static int LayerOf(string path) =>
            Array.FindIndex(Layers, layer => layer.Contains(Path.GetFileNameWithoutExtension(path).Split('.')[^1]));
        foreach (var project in Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories))
        {
            var used = XDocument.Load(project).Descendants("ProjectReference")
                .Select(use => use.Attribute("Include")!.Value);
            Assert.That(LayerOf(project), Is.Not.Negative, project);
            Assert.That(used.Select(LayerOf), Has.All.LessThan(LayerOf(project)), project);
        }
    }

    [Test]
    public void Core_knows_nothing_of_files_threads_or_the_wall_clock()
    {
        var core = Repository.PathOf("src/RideHailing.Core");
        var sources = Directory.GetFiles(core, "*.cs", SearchOption.AllDirectories);

        Assert.That(sources, Is.Not.Empty);
        foreach (var source in sources)
        {
            Assert.That(
                File.ReadAllText(source),
                Does.Not.Match(@"\b(File|Directory|Console|Thread|Task|DateTime\w*|Stopwatch|Random)\.[A-Z]"),
                source);
        }
    }
}

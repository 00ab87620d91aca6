using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace RideHailing.Tests;

public class ArchitectureTests
{
    // A project may use only those on earlier rows.
    private static readonly string[][] Layers =
        [["Core"], ["Ros"], ["Bags", "Maps"], ["Reports"], ["Nodes"], ["Simulation", "Dashboard"], ["Hosts"], ["Cli"]];

    [Test]
    public void Dependencies_point_toward_Core()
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

    [TestCase("RideHailing.Ros")]
    [TestCase("RideHailing.Bags")]
    public void The_ros_layer_takes_nothing_from_Core_but_its_types_of_time(string project)
    {
        var used = Sources(project).SelectMany(source => Regex.Matches(source.Text, @"RideHailing\.Core[.\w]*"));

        Assert.That(used.Select(match => match.Value), Has.All.EqualTo("RideHailing.Core.Clocks"));
    }

    [Test]
    public void Each_path_in_the_architecture_page_exists()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/architecture.md"));
        var paths = Regex.Matches(page, @"`((?:Core|Nodes)/.*?)`")
            .Select(match => Repository.PathOf($"src/RideHailing.{match.Groups[1]}")).ToList();

        Assert.That(paths, Is.Not.Empty.And.All.Exist);
    }

    [Test]
    public void No_two_types_share_a_name()
    {
        var declarations = Projects().SelectMany(Sources).SelectMany(source => Regex.Matches(
                source.Text,
                @"^ *(?:public|internal|private) (?:\w+ )*?(?:class|struct|enum|interface|record(?! struct)) (\w+)",
                RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value).Distinct()).ToList();

        Assert.That(declarations, Does.Contain("Itinerary").And.Contain("RosTime"));
        Assert.That(declarations.CountBy(name => name).Where(name => name.Value > 1), Is.Empty);
    }

    [TestCaseSource(nameof(Projects))]
    public void No_folders_of_a_project_import_each_other(string project) =>
        Assert.That(new FolderGraph(project, Sources(project)).CyclicImports(), Is.Empty);

    [TestCaseSource(nameof(Projects))]
    public void Each_file_is_in_the_namespace_of_its_folder(string project)
    {
        var sources = Sources(project);

        Assert.That(sources, Is.Not.Empty);
        foreach (var (folder, text) in sources)
        {
            Assert.That(text, Does.Contain($"namespace {folder};"));
        }
    }

    [Test]
    public void A_cycle_is_found_through_a_subfolder_and_a_full_name_but_a_folder_may_use_its_parent()
    {
        var graph = new FolderGraph("P", [
            ("P.A", "using P.B;"),
            ("P.B", "using P.B.Inner; using P.C;"),
            ("P.B.Inner", "var x = P.A.Thing.Make();"),
            ("P.C", "using P.C.Inner;"),
            ("P.C.Inner", "using static P.C.Thing;")]);

        Assert.That(
            graph.CyclicImports(), Is.EquivalentTo(new[] { "P.A -> P.B", "P.B -> P.B.Inner", "P.B.Inner -> P.A" }));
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

    private static IEnumerable<string> Projects() =>
        Directory.GetDirectories(Repository.PathOf("src")).Select(path => Path.GetFileName(path)).Order();

    private static List<(string Folder, string Text)> Sources(string project)
    {
        var src = Repository.PathOf("src");
        return [.. Directory.GetFiles(Path.Combine(src, project), "*.cs", SearchOption.AllDirectories).Select(file =>
            (Path.GetRelativePath(src, Path.GetDirectoryName(file)!).Replace('/', '.'), File.ReadAllText(file)))];
    }
}

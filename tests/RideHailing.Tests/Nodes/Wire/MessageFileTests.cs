using System.Reflection;
using System.Text.Json;
using RideHailing.Core.Calls;
using RideHailing.Core.Charging;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;

namespace RideHailing.Tests.Nodes.Wire;

/// <summary>Keeps the C# types true to the files of ride_hailing_msgs.</summary>
internal sealed class MessageFileTests
{
    private const string Package = "ride_hailing_msgs";

    private static readonly string Folder = Repository.PathOf($"ros_ws/src/{Package}");

    [Test]
    public void Each_file_has_a_type_with_the_same_fields_and_each_type_a_file()
    {
        var types = typeof(HailMessage).Assembly.GetTypes()
            .Where(type => type.GetCustomAttribute<RosMessageAttribute>() is not null).Select(MessageType.Of)
            .Where(type => type.Name.StartsWith($"{Package}/", StringComparison.Ordinal))
            .Select(type => $"{type.Name}\n{type.Definition.Replace($"{Package}/", "", StringComparison.Ordinal)}");
        var files = Directory.GetFiles(Folder, "*.msg", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Folder, "*.srv", SearchOption.AllDirectories))
            .SelectMany(Definitions);

        Assert.That(types, Is.Not.Empty.And.EquivalentTo(files));
    }

    [TestCase("ShuttleStatus", typeof(Activity))]
    [TestCase("Ride", typeof(RideState))]
    [TestCase("Call", typeof(Refusal))]
    [TestCase("CallStatus", typeof(CallStage))]
    [TestCase("Errand", typeof(ErrandKind))]
    [TestCase("Charging", typeof(ChargeWish))]
    [TestCase("Directive", typeof(DirectiveKind))]
    [TestCase("LogEntry", typeof(JournalKind))]
    [TestCase("Goal", typeof(GoalKind))]
    [TestCase("EvidenceCell", typeof(CellKind))]
    public void A_files_constants_are_its_enums_members(string message, Type type)
    {
        var members = Enum.GetValues(type).Cast<Enum>()
            .Select(value => $"uint8 {JsonNamingPolicy.SnakeCaseUpper.ConvertName($"{value}")}={value:D}");

        Assert.That(Lines(File.ReadAllText($"{Folder}/msg/{message}.msg"))[true], Is.EqualTo(members));
    }

    private static IEnumerable<string> Definitions(string path)
    {
        var name = $"{Package}/{Path.ChangeExtension(Path.GetRelativePath(Folder, path), null)}";
        var parts = File.ReadAllText(path).Split("\n---\n");
        string[] suffixes = parts.Length == 1 ? [""] : ["_Request", "_Response"];
        return parts.Zip(suffixes, (text, suffix) =>
            $"{name}{suffix}\n{string.Concat(Lines(text)[false].Select(line => $"{line}\n"))}");
    }

    /// <summary>The lines without comments, by whether they are constants.</summary>
    private static ILookup<bool, string> Lines(string text) => text.Split('\n')
        .Select(line => line.Split('#')[0].Trim()).Where(line => line != "").ToLookup(line => line.Contains('='));
}

using System.CommandLine;
using System.Net;
using RideHailing.Cli.Options;
using RideHailing.Core.Campus;
using RideHailing.Nodes.Live;
using RideHailing.Reports;

namespace RideHailing.Cli.Maps;

internal sealed class MapSignsCommand : Command
{
    // A longer address makes a code too fine to scan from a step away.
    private const int LongestAddress = 120;

    private readonly Argument<string> file = new("FILE") { Description = "The campus that the coordinator runs on." };

    private readonly Option<string> url = new("--url")
    {
        Description = "The address at which riders' phones reach the rider's page.",
        HelpName = "URL",
        Required = true,
    };

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The sheet, to open in a browser and print.",
        HelpName = "HTML",
        DefaultValueFactory = _ => "signs.html",
    };

    private readonly Option<bool> all = new("--all")
    {
        Description = "Every stop. Without it, a map that has places gets signs only at their stops.",
    };

    public MapSignsCommand()
        : base("signs", "Make a sheet of QR signs, each of which opens the rider's page at its own stop.")
    {
        Add(file);
        Add(url);
        Add(output);
        Add(all);
        SetAction(Run);
    }

    private static Uri PageAt(string text)
    {
        if (!Uri.TryCreate(text.Trim(), UriKind.Absolute, out var given)
            || given is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" })
        {
            throw new InvalidDataException(
                "--url must be a web address with no user, ? or #, such as https://shuttle.example.edu/.");
        }

        // The page finds its files beside itself, so its path must end as a folder's does.
        var page = new UriBuilder(given) { Host = given.IdnHost, Path = $"{given.AbsolutePath.TrimEnd('/')}/" }.Uri;
        if (page.AbsoluteUri.Length > LongestAddress)
        {
            throw new InvalidDataException($"--url must be at most {LongestAddress} characters long.");
        }

        if (page.IsLoopback || (IPAddress.TryParse(page.Host, out var host) && !host.GetAddressBytes().Any(b => b > 0)))
        {
            Terminal.Warn($"a phone cannot reach {page.Host}. Give --url the address that riders will use.");
        }
        else if (page.Scheme == "http")
        {
            Terminal.Warn("over http, others on a rider's network can see and cancel the ride. Prefer https.");
        }

        return page;
    }

    /// <summary>A new map may give the id to another node, so the link also says where the stop was.</summary>
    private static SignSheet.Sign SignOf(CampusGraph campus, NodeId stop, Uri page)
    {
        var (id, at, name) = (campus[stop].MapId, campus[stop].Position, CallWords.NameOf(campus, stop));
        var link = new Uri(page, $"#from={id}_{(long)Math.Round(at.X)}_{(long)Math.Round(at.Y)}");
        return new(id, name == $"stop {id}" ? $"Stop {id}" : name, link);
    }

    private void Run(ParseResult parsed)
    {
        var (page, path) = (PageAt(parsed.GetRequiredValue(url)), parsed.GetRequiredValue(file));
        var campus = MapOption.Load(path);
        var serving = campus.Places.Select(place => place.Node).ToHashSet();
        var ofPlaces = campus.Stops.Where(stop => serving.Contains(campus[stop].MapId)).ToList();
        var stops = parsed.GetValue(all) || ofPlaces.Count == 0 ? campus.Stops : ofPlaces;
        if (stops.Count == 0)
        {
            throw new InvalidDataException($"{path}: the map has no stop. `ridehail map check` says why.");
        }

        var signs = stops.Select(stop => SignOf(campus, stop, page)).OrderBy(sign => sign.Stop);
        var sheet = parsed.GetRequiredValue(output);
        OutputFile.WriteAll([(sheet, SignSheet.ToHtml(signs, campus.Credit))], inputs: [path]);
        Console.WriteLine($"Wrote {sheet}, with signs for {stops.Count} of {campus.Stops.Count} stops."
            + (stops.Count < campus.Stops.Count ? " The others serve no place; --all includes them." : "")
            + " Open it in a browser to print it.");
    }
}

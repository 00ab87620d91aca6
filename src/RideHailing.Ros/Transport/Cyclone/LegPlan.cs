using System.Text.RegularExpressions;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>Decides which legs a transport should have, given the machine's interfaces.</summary>
internal sealed partial class LegPlan
{
    public const int MostInterfaces = 4;

    private const int LongestConfigBytes = 1 << 20;

    private readonly DdsOptions options;
    private readonly CycloneConfig config;
    private readonly string userConfig;
    private readonly string? usersChoice;
    private readonly bool lone;

    /// <param name="options">What the environment and the settings ask.</param>
    /// <param name="release">The Cyclone DDS that is loaded.</param>
    /// <param name="secure">Keys are valid in one domain id only, which rules out extra legs.</param>
    public LegPlan(DdsOptions options, CycloneRelease release, bool secure)
    {
        this.options = options;
        config = new CycloneConfig(options, release);
        var text = options.StaysOnLoopback ? "" : TextOf(options.UserConfig);
        var chooses = ChoosesInterfaces().IsMatch(text);
        OverrulesUser = chooses && options.Interfaces.Count > 0;
        userConfig = OverrulesUser ? "" : options.UserConfig;
        usersChoice = chooses && !OverrulesUser ? text : null;
        lone = secure || userConfig != "";
    }

    /// <summary>Whether CYCLONEDDS_URI is set aside, because it and the settings both name interfaces.</summary>
    public bool OverrulesUser { get; }

    /// <summary>Whether CYCLONEDDS_URI chooses the interfaces.</summary>
    public bool IsUsers => usersChoice is not null;

    public List<NetworkLeg> For(IReadOnlyList<HostInterface> present, IReadOnlyList<NetworkLeg> current)
    {
        if (options.StaysOnLoopback)
        {
            return [new(config.OnLoopback(), [])];
        }

        var held = current.SelectMany(leg => leg.Interfaces).ToList();
        if (usersChoice is not null)
        {
            var named = present.Where(each => Names(usersChoice, each)).ToList();
            var nothingNew = current.Count > 0 && named.All(each => held.Exists(each.IsSameAs));
            return [nothingNew ? current[0] : new(config.Users(userConfig), named)];
        }

        var chosen = Choose(present, held);
        if (lone)
        {
            return [current is [var leg] && !ShouldMove(held.FirstOrDefault(), chosen)
                ? leg
                : new(config.Shared(chosen.FirstOrDefault(), userConfig), [.. chosen.Take(1)])];
        }

        // A leg that was made before its gateway came is replaced. One that has lost its gateway is as good as it was.
        return
        [
            current.FirstOrDefault(leg => !leg.IsExtra) ?? new(config.OnLoopback(), []),
            .. chosen.Select(each => current.FirstOrDefault(leg =>
                leg.Interfaces is [var old] && old.IsSameAs(each) && (old.IsRouted || !each.IsRouted))
                ?? new(config.Extra(each), [each], IsExtra: true)),
        ];
    }

    /// <summary>Moving a lone leg breaks its loopback too, so it waits for its own interface or one as good.</summary>
    private bool ShouldMove(HostInterface? held, List<HostInterface> chosen) =>
        chosen is [var best, ..] && (held is null || (!best.IsSameAs(held) && (chosen.Exists(held.IsSameAs)
            ? best.Rank > held.Rank || options.Interfaces.Count > 0
            : best.Name == held.Name || best.Rank >= held.Rank)));

    private static bool Names(string text, HostInterface each) =>
        Regex.IsMatch(text, $@"[""'>,\s]({Regex.Escape(each.Name)}|{Regex.Escape(each.Address)})[""'<,\s]");

    /// <summary>CYCLONEDDS_URI is a list of files and of XML. Cyclone itself reports a file that is absent.</summary>
    private static string TextOf(string userConfig) => Comments().Replace(
        userConfig + string.Concat(userConfig.Split(',', StringSplitOptions.TrimEntries)
            .Select(entry => entry.StartsWith("file://", StringComparison.Ordinal) ? entry[7..] : entry)
            .Where(path => File.Exists(path) && new FileInfo(path).Length <= LongestConfigBytes)
            .Select(File.ReadAllText)),
        "");

    [GeneratedRegex("<(Net[a-z]*Int|Int[a-z]*ces|Transport>|UseIPv6|Ext[a-z]*Net)", RegexOptions.IgnoreCase)]
    private static partial Regex ChoosesInterfaces();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comments();

    /// <summary>A loss of carrier is often a moment's roaming, and ends no leg.</summary>
    private List<HostInterface> Choose(IReadOnlyList<HostInterface> present, List<HostInterface> held)
    {
        if (options.Interfaces.Count > 0)
        {
            return [.. options.Interfaces.Distinct().SelectMany(name => present.Where(each => each.Name == name))];
        }

        var live = present.Where(each => each.HasCarrier || held.Exists(each.IsSameAs)).ToList();
        var likely = live.Exists(each => each.IsLan) ? live.Where(each => each.IsLan) : live.Count > 0 ? live : present;
        return [.. likely.OrderByDescending(each => each.Rank).Take(MostInterfaces)];
    }
}

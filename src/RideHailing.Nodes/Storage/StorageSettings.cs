using RideHailing.Core.Settings;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Storage;

/// <summary>Where a node keeps what it has learned.</summary>
internal sealed record StorageSettings
{
    [Setting("storage.enabled", "Whether evidence, closures and the ride in progress outlive the process.")]
    public bool Enabled { get; init; } = true;

    [Setting("storage.folder", "Where the store is. Empty: $ROS_HOME/ridehail/domain_ID, or none with use_sim_time.")]
    public string Folder { get; init; } = "";

    /// <summary>
    /// The node's store, or null for none. By default a simulation has none and each domain has its own, so that a
    /// trial does not mix its evidence with the real fleet's.
    /// </summary>
    public string? PathFor(NodeName node, bool simulated, Func<string, string?> environment)
    {
        if (!Enabled || (simulated && Folder == ""))
        {
            return null;
        }

        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        var rosHome = environment("ROS_HOME") is { Length: > 0 } given ? given : "~/.ros";
        var domain = int.TryParse(environment("ROS_DOMAIN_ID"), out var id) ? id : 0;
        var folder = Folder == "" ? Path.Combine(rosHome, "ridehail", $"domain_{domain}") : Folder;

        // No shell expands a tilde in a parameter file.
        folder = folder is "~" or ['~', '/', ..] ? home + folder[1..] : folder;
        return Path.GetFullPath(Path.Combine(folder, $"{node.FullName[1..].Replace('/', '.')}.db"));
    }
}

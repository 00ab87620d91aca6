namespace RideHailing.Ros.Transport;

/// <summary>What the ROS_SECURITY_* variables ask for, with their meanings in rcl.</summary>
/// <param name="Enforced">Whether a node that lacks its keys must not start.</param>
/// <param name="Keystore">The SROS2 keystore's folder; empty if none is named.</param>
/// <param name="EnclaveOverride">Replaces the node's enclave, unless it is empty.</param>
internal sealed record SecurityOptions(bool Enforced, string Keystore, string EnclaveOverride)
{
    /// <summary>The files of an enclave, by the DDS Security property that names each.</summary>
    public static IReadOnlyDictionary<string, string> Files { get; } = new Dictionary<string, string>
    {
        ["dds.sec.auth.identity_ca"] = "identity_ca.cert.pem",
        ["dds.sec.auth.identity_certificate"] = "cert.pem",
        ["dds.sec.auth.private_key"] = "key.pem",
        ["dds.sec.access.permissions_ca"] = "permissions_ca.cert.pem",
        ["dds.sec.access.governance"] = "governance.p7s",
        ["dds.sec.access.permissions"] = "permissions.p7s",
    };

    /// <summary>
    /// Null where security is off. rcl takes a near miss such as <c>True</c> or <c>enforce</c> as a silent no, which
    /// would leave a vehicle open to anyone, so those are refused.
    /// </summary>
    public static SecurityOptions? FromEnvironment(Func<string, string?> environment)
    {
        string Read(string name) => environment(name) ?? "";
        bool Is(string name, string yes, params string[] noes) => Read(name) == yes
            || (noes.Append("").Contains(Read(name), StringComparer.OrdinalIgnoreCase)
                ? false
                : throw new InvalidDataException($"{name} is '{Read(name)}'. Set it to exactly {yes} or {noes[0]}."));

        var enforced = Is("ROS_SECURITY_ENABLE", "true", "false", "0")
            ? Is("ROS_SECURITY_STRATEGY", "Enforce", "Permissive")
            : (bool?)null;
        return enforced is null
            ? null
            : new(enforced.Value, Read("ROS_SECURITY_KEYSTORE"), Read("ROS_SECURITY_ENCLAVE_OVERRIDE"));
    }

    /// <summary>The folder of an enclave's keys, or null, with a warning, if it lacks any and may run so.</summary>
    /// <exception cref="InvalidDataException">It lacks one, and security is enforced.</exception>
    public string? FindKeys(string enclave, Action<string> warn)
    {
        enclave = EnclaveOverride == "" ? enclave : EnclaveOverride;
        var folder = Path.GetFullPath(Path.Combine(Keystore, "enclaves", enclave.TrimStart('/')));
        var missing = Files.Values.Where(file => !File.Exists(Path.Combine(folder, file))).ToList();
        if (Keystore != "" && missing.Count == 0)
        {
            return folder;
        }

        var problem = Keystore == ""
            ? "ROS_SECURITY_KEYSTORE is not set. Set it to the keystore's folder."
            : $"{folder} lacks {string.Join(", ", missing)}. Name the node's enclave with --ros-args --enclave.";
        if (Enforced)
        {
            throw new InvalidDataException($"Security is enforced, and {problem}");
        }

        warn($"Running without security, since ROS_SECURITY_STRATEGY is not Enforce and {problem}");
        return null;
    }
}

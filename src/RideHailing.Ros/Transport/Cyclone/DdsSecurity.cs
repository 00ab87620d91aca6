namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>Turns on Cyclone's DDS Security plugins for a participant, with the keys of an SROS2 enclave.</summary>
internal static class DdsSecurity
{
    private static readonly (string Property, string Library, string Function)[] Plugins =
    [
        ("dds.sec.auth", "dds_security_auth", "authentication"),
        ("dds.sec.crypto", "dds_security_crypto", "crypto"),
        ("dds.sec.access", "dds_security_ac", "access_control"),
    ];

    public static void Apply(nint qos, string keys)
    {
        foreach (var (property, file) in SecurityOptions.Files)
        {
            Ddsc.dds_qset_prop(qos, property, $"file:{Path.Combine(keys, file)}");
        }

        if (Path.Combine(keys, "crl.pem") is var revocations && File.Exists(revocations))
        {
            Ddsc.dds_qset_prop(qos, "org.eclipse.cyclonedds.sec.auth.crl", $"file:{revocations}");
        }

        foreach (var (property, library, function) in Plugins)
        {
            Ddsc.dds_qset_prop(qos, $"{property}.library.path", Locate(library));
            Ddsc.dds_qset_prop(qos, $"{property}.library.init", $"init_{function}");
            Ddsc.dds_qset_prop(qos, $"{property}.library.finalize", $"finalize_{function}");
        }
    }

    /// <summary>Debian's library seeks plugins only under /usr, and the package may be unpacked elsewhere.</summary>
    private static string Locate(string library) => Directory.EnumerateDirectories(CycloneLibrary.Folder, "libddsc0*")
        .Select(folder => Path.Combine(folder, $"lib{library}.so"))
        .FirstOrDefault(File.Exists, library);
}

using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Security;

/// <summary>A throw-away SROS2 keystore with an authority of its own. The test is skipped without openssl.</summary>
internal sealed class Keystore : IDisposable
{
    private static readonly DateTimeOffset Today = DateTimeOffset.UtcNow;

    private readonly ScratchFolder folder = new();
    private readonly X509Certificate2 authority;
    private readonly int domain;

    public Keystore(int domain)
    {
        this.domain = domain;
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test fleet", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, critical: true));
        authority = request.CreateSelfSigned(Today.AddDays(-2), Today.AddDays(2));
        folder.Write("ca.cert.pem", authority.ExportCertificatePem());
        folder.Write("ca.key.pem", key.ExportPkcs8PrivateKeyPem());
    }

    private XElement Domains => new("domains", new XElement("id", domain));

    /// <summary>Makes an enclave's keys. With no grants given, it has those of the shipped policy.</summary>
    public SecurityOptions Add(string enclave, params Policy.Grant[] grants)
    {
        var keys = Directory.CreateDirectory(folder.PathOf($"enclaves{enclave}")).FullName;
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={enclave}", key, HashAlgorithmName.SHA256)
            .Create(authority, Today.AddDays(-1), Today.AddDays(1), [1, .. RandomNumberGenerator.GetBytes(8)]);
        File.WriteAllText($"{keys}/key.pem", key.ExportPkcs8PrivateKeyPem());
        File.WriteAllText($"{keys}/cert.pem", certificate.ExportCertificatePem());
        File.WriteAllText($"{keys}/identity_ca.cert.pem", authority.ExportCertificatePem());
        File.WriteAllText($"{keys}/permissions_ca.cert.pem", authority.ExportCertificatePem());
        grants = grants is [] ? [.. Policy.RulesOf(enclave).SelectMany(rule => rule.Grants)] : grants;
        Sign(Governance(), $"{keys}/governance");
        Sign(Permissions(enclave, grants), $"{keys}/permissions");
        return new SecurityOptions(Enforced: true, folder.Root, enclave);
    }

    public void Dispose()
    {
        authority.Dispose();
        folder.Dispose();
    }

    private static IEnumerable<XElement> Each(string value, params string[] names) =>
        names.Select(name => new XElement(name, value));

    /// <summary>As strict as that which <c>ros2 security</c> makes.</summary>
    private XElement Governance() => new(
        "domain_access_rules",
        new XElement(
            "domain_rule",
            Domains,
            Each("false", "allow_unauthenticated_participants"),
            Each("true", "enable_join_access_control"),
            Each("ENCRYPT", "discovery_protection_kind", "liveliness_protection_kind"),
            Each("SIGN", "rtps_protection_kind"),
            new XElement("topic_access_rules", new XElement(
                "topic_rule",
                Each("*", "topic_expression"),
                Each("true", "enable_discovery_protection", "enable_liveliness_protection"),
                Each("true", "enable_read_access_control", "enable_write_access_control"),
                Each("ENCRYPT", "metadata_protection_kind", "data_protection_kind")))));

    private XElement Permissions(string enclave, Policy.Grant[] grants)
    {
        XElement Topics(string verb) => new(verb, new XElement(
            "topics",
            grants.Where(grant => grant.Verb == verb).Select(grant => new XElement("topic", grant.Topic)),
            new XElement("topic", "ros_discovery_info")));
        return new XElement("permissions", new XElement(
            "grant",
            new XAttribute("name", enclave),
            new XElement("subject_name", $"CN={enclave}"),
            new XElement(
                "validity",
                new XElement("not_before", $"{Today.AddDays(-1):s}"),
                new XElement("not_after", $"{Today.AddDays(1):s}")),
            new XElement("allow_rule", Domains, Topics("publish"), Topics("subscribe")),
            new XElement("default", "DENY")));
    }

    private void Sign(XElement document, string stem)
    {
        File.WriteAllText($"{stem}.xml", new XElement("dds", document).ToString());
        string[] arguments = ["smime", "-sign", "-text", "-in", $"{stem}.xml", "-out", $"{stem}.p7s"];
        var start = new ProcessStartInfo("openssl", [.. arguments, "-signer", "ca.cert.pem", "-inkey", "ca.key.pem"])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            var run = CommandRun.Of(start);
            Assert.That(run.ExitCode, Is.Zero, run.Errors);
        }
        catch (Win32Exception)
        {
            Assert.Ignore("openssl is not installed.");
        }
    }
}

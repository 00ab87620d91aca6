using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class SecurityOptionsTests
{
    [TestCase("")]
    [TestCase("ENABLE=false STRATEGY=Enforce")]
    [TestCase("ENABLE=False")]
    public void Security_is_off_unless_it_is_enabled(string variables) => Assert.That(Read(variables), Is.Null);

    [TestCase("ENABLE=True", "ROS_SECURITY_ENABLE is 'True'")]
    [TestCase("ENABLE=1", "exactly true")]
    [TestCase("ENABLE=true STRATEGY=enforce", "exactly Enforce")]
    public void A_near_miss_that_rcl_would_take_as_no_is_refused(string variables, string message) =>
        Assert.That(() => Read(variables), Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));

    [TestCase("/a/b", "", "enclaves/a/b")]
    [TestCase("/", "", "enclaves")]
    [TestCase("/a/b", "/c", "enclaves/c")]
    public void Keys_are_sought_where_rcl_seeks_them(string enclave, string instead, string expected)
    {
        using var keystore = new ScratchFolder();
        Directory.CreateDirectory(keystore.PathOf(expected));
        SecurityOptions.Files.Values.ToList().ForEach(file => keystore.Write($"{expected}/{file}", ""));

        var options = Read($"ENABLE=true STRATEGY=Enforce KEYSTORE={keystore.Root} ENCLAVE_OVERRIDE={instead}");

        Assert.That(options!.FindKeys(enclave, Assert.Fail), Is.EqualTo(keystore.PathOf(expected)));
    }

    [Test]
    public void Without_keys_enforcement_refuses_and_permission_warns()
    {
        var warnings = new List<string>();

        Assert.That(Read("ENABLE=true")!.FindKeys("/", warnings.Add), Is.Null);
        Assert.That(warnings.Single(), Does.Contain("without security"));
        Assert.That(
            () => Read("ENABLE=true STRATEGY=Enforce")!.FindKeys("/", warnings.Add),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains("ROS_SECURITY_KEYSTORE"));
    }

    private static SecurityOptions? Read(string variables) => SecurityOptions.FromEnvironment(
        variables.Split(' ').Select(each => each.Split('='))
            .ToDictionary(pair => $"ROS_SECURITY_{pair[0]}", pair => pair[^1]).GetValueOrDefault);
}

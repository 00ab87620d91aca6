namespace RideHailing.Tests;

/// <summary>Keeps every node that a test starts, by whatever means, away from the user's stored state.</summary>
[SetUpFixture]
internal sealed class ScratchRosHome
{
    public static string Root { get; } = Directory.CreateTempSubdirectory("ridehail-home-").FullName;

    [OneTimeSetUp]
    public void Use() => Environment.SetEnvironmentVariable("ROS_HOME", Root);

    [OneTimeTearDown]
    public void Delete() => Directory.Delete(Root, recursive: true);
}

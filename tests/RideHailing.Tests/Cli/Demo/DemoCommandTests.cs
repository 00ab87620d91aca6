using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Cli.Demo;

internal sealed class DemoCommandTests
{
    [Test]
    public void ItEndsByItselfWithASummaryInPlainText()
    {
        using var domain = new DdsDomain();

        var run = CommandRun.Of(
            "demo", "--shuttles", "2", "--duration", "120", "--speed", "10000", "--domain", $"{domain.Id}");

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        Assert.That(run.Output, Does.Match(@"^\d+ of \d+ customers served.* by 2 shuttles in 2 simulated minutes"));
        Assert.That(run.Output + run.Errors, Does.Not.Contain("\e"));
        Assert.That(run.Errors, Does.Contain($"ROS_DOMAIN_ID={domain.Id} "));
    }

    [Test]
    public void AnotherProcessHearsItsFleetAndCtrlCEndsItWithTheSummary()
    {
        using var domain = new DdsDomain();
        var name = new NodeName("listener");
        using var listener = new RosNode(name, new CycloneTransport(name, domain.Options));
        var heard = new HashSet<string>();
        listener.Subscribe<ShuttleStatusMessage>(
            FleetTopics.Status, FleetTopics.Listening, status => heard.Add(status.Sender.Name));
        using var demo = new NodeProcess(domain, "demo", "--shuttles", "2", "--speed", "5", "--domain", $"{domain.Id}");

        Eventually.Holds(
            () => heard.SetEquals(["shuttle1", "shuttle2"]), () => listener.SpinOnce(TimeSpan.FromSeconds(0.1)));

        Assert.That(demo.Stop("INT"), Is.Zero);
        Assert.That(demo.Log, Does.Contain(" by 2 shuttles in "));
    }

    [TestCase("--shuttles must be from 1 to 20", "--shuttles", "0")]
    [TestCase("--speed must be from 1 to 10000", "--speed", "NaN")]
    [TestCase("at most 20 shuttles", "-p", "scenario.shuttles:=21")]
    public void WhatItCannotRunIsRefused(string message, string option, string value)
    {
        var run = CommandRun.Of("demo", option, value);

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Errors, Does.Contain(message));
    }
}

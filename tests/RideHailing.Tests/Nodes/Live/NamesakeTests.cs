using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class NamesakeTests
{
    [Test]
    public void Another_vehicles_pose_neither_ends_a_ride_nor_steers_it_and_the_ride_goes_on_afterwards(
        [Values(-2, 0, 0.05, 2)] double skewS)
    {
        using var fleet = new StreetFleet();
        var (shuttle, own) = fleet.AddShuttle("east", x: 0);
        fleet.Run(2);
        Assert.That(shuttle.Hail(40).Success);
        fleet.RunUntil(() => own.X > 20);

        var other = fleet.AddVehicle("east", x: 180);
        other.Parked = true;
        other.SkewS = skewS;
        fleet.Run(40);

        Assert.That(shuttle.Agent.Destination, Is.Not.Null);
        Assert.That(own.X, Is.LessThan(40));
        var pose = StreetFleet.Diagnostic(shuttle.Diagnostics, "pose");
        Assert.That(pose.Level, Is.EqualTo(DiagnosticLevel.Error));
        Assert.That(pose.Message, Does.Contain("another vehicle"));

        other.Located = false;
        fleet.RunUntil(() => shuttle.Agent.Destination is null);
        Assert.That(own.X, Is.EqualTo(180 - shuttle.Fleet.Settings.Vehicle.StopLineM).Within(3));
    }
}

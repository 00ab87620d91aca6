using RideHailing.Core.Campus;
using RideHailing.Hosts.Cars;
using RideHailing.Hosts.Gazebo;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Tests.Hosts.Gazebo;

namespace RideHailing.Tests.Hosts.Cars;

internal sealed class CarsNodeTests
{
    [Test]
    public void A_car_neither_reverses_nor_pivots_and_turns_no_tighter_than_its_radius()
    {
        var car = new Car(default, turnRadiusM: 4);
        List<Point> Drive(double speedMps, double turnRadPerS) => [.. Enumerable.Range(0, 400).Select(_ =>
        {
            car.Command(speedMps, turnRadPerS);
            car.Move(0.05);
            return car.Pose.Position;
        })];

        Assert.That(Drive(-1, 0).Concat(Drive(0, 1)).Concat(Drive(double.NaN, 0)), Has.All.EqualTo(default(Point)));
        Assert.That(Drive(2, 5).Select(place => place.DistanceTo(new(0, 4))), Has.All.EqualTo(4).Within(0.01));
    }

    [TestCase(-10, 0, 0, 9.4)]
    [TestCase(1, 5, -90, 4.25)]
    [TestCase(1, 5, 90, double.PositiveInfinity)]
    [TestCase(-10, 1, 0, double.PositiveInfinity)]
    public void A_ray_ends_on_the_body(double x, double y, double degrees, double rangeM) => Assert.That(
        new Car(default, 4).RangeAlong(new(new(x, y), double.DegreesToRadians(degrees))),
        Is.EqualTo(rangeM).Within(1e-9));

    [Test]
    public void A_car_drives_as_commanded_and_stops_when_the_commands_do()
    {
        using var graph = new TestGraph();
        _ = new CarsNode(graph.Add(new NodeName("cars")), new GazeboScene(SmallCampus.Scenario, seed: 1));
        var odometry = graph.Listen<Odometry>("/shuttle2/odom");
        var scans = graph.Listen<LaserScan>("/shuttle2/scan", Qos.SensorData);
        var commands = graph.Probe.Advertise<Twist>("/shuttle2/cmd_vel", Qos.Default);

        graph.Run(5, () => commands.Publish(new(new(3, 0, 0), default)));
        var speedMps = odometry[^1].Twist.Twist.Linear.X;
        graph.Run(3);

        Assert.That((speedMps, odometry[^1].Twist.Twist.Linear.X), Is.EqualTo((3, 0)));
        Assert.That(scans, Has.Count.InRange(35, 41));
    }
}

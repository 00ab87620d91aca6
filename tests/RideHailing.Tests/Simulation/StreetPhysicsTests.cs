using RideHailing.Core.Campus;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Simulation;

internal sealed class StreetPhysicsTests
{
    [Test]
    public void A_car_never_jumps_or_pivots_and_takes_riders_only_while_it_stands([Range(1, 3)] int seed)
    {
        var run = Start(Physics.Street, seed, 1200, stepS: 0.25);
        var cars = run.Shuttles.Select(shuttle => (StreetVehicle)shuttle.Vehicle).ToList();
        run.Hailed += (shuttle, _) => Assert.That(shuttle.Vehicle.IsStanding);
        var before = cars.ConvertAll(car => (car.Pose, car.SpeedMps));
        while (run.Step())
        {
            foreach (var (car, (pose, speedMps)) in cars.Zip(before))
            {
                var stepM = pose.Position.DistanceTo(car.Pose.Position);
                Assert.That((car.SpeedMps - speedMps) / 0.25, Is.InRange(-3.001, 1.001));
                Assert.That(stepM, Is.AtMost((0.25 * Math.Max(speedMps, car.SpeedMps)) + 0.02));
                Assert.That(Math.Abs(Turn.Between(pose.Yaw, car.Pose.Yaw)), Is.AtMost((stepM / 4) + 1e-6));
            }

            before = cars.ConvertAll(car => (car.Pose, car.SpeedMps));
        }

        Assert.That(run.Pickups, Has.Count.AtLeast(5));
    }

    [Test]
    public void A_fleet_of_cars_turns_round_at_most_twenty_times_in_the_mean_hour_and_the_papers_vehicles_far_more()
    {
        // These are the runs of docs/results.md. Most hours have a few, and some have dozens.
        var hours = new Trials(30, 1).Compare(Start(Physics.Street, 1, 3600).Scenario, [PlannerVariant.Throughput]);

        Assert.That(hours.Planners[0].UTurns.Mean, Is.AtMost(20));
        Assert.That(Scorer.Score(Start(Physics.Paper, 1, 3600)).UTurns, Is.AtLeast(100));
    }

    [Test]
    public void Vehicle_settings_that_the_physics_ignores_are_warned_of()
    {
        var result = CommandRun.Of(
            "simulate", "--runs", "1", "-p", "scenario.duration_s:=10", "-p", "vehicle.u_turn_s:=5", "--json");

        Assert.That(result.Errors, Does.Contain("no effect unless scenario.physics is street"));
        Assert.That(result.Output, Does.Contain("\"u_turns\""));
    }

    private static FleetRun Start(Physics physics, int seed, double durationS, double stepS = 1)
    {
        var paper = ScenarioFile.Paper();
        var scenario = paper with
        {
            Settings = paper.Settings with { Physics = physics, DurationS = durationS, StepS = stepS },
        };
        return new FleetRun(scenario, new Population(scenario, new(seed, 0)), PlannerVariant.Throughput, new(seed, 0));
    }
}

using RideHailing.Simulation.Gazebo;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Simulation.Gazebo;

internal sealed class StageTests
{
    [Test]
    public void The_models_above_the_ground_are_the_people_whom_the_simulator_has_out([Range(1, 4)] int seed)
    {
        var scenario = ScenarioFile.Paper();
        var stage = new Stage(scenario, seed);
        var crowd = new Crowd(new Population(scenario, new Seed(seed, 0)));
        for (var timeS = scenario.Settings.StartS; timeS < scenario.Settings.EndS; timeS += 97)
        {
            crowd.AdvanceTo(timeS);
            Assert.That(
                stage.Roles.Select(role => role.PlaceAt(timeS)).Where(at => Role.IsAboveGround(at.Z))
                    .Select(at => (at.X, at.Y)).Order(),
                Is.EqualTo(crowd.Present.ToArray().Select(one => (one.Position.X, one.Position.Y)).Order()));
        }
    }

    [Test]
    public void A_model_plays_many_people_and_has_time_to_change_between_them()
    {
        var roles = SmallCampus.Stage().Roles;
        Assert.That(roles.Sum(role => role.People.Count), Is.GreaterThan(3 * roles.Count));
        Assert.That(
            roles.SelectMany(role => role.People.Zip(role.People.Skip(1), (last, next) => next.StartS - last.EndS)),
            Is.All.AtLeast(Role.ChangeS));
    }

    [Test]
    public void A_customer_who_has_boarded_no_longer_waits_or_walks()
    {
        var role = SmallCampus.Stage().Roles.First(role => role.People.Any(person => person.IsCustomer));
        var customer = role.People.First(person => person.IsCustomer);
        Assert.That(role.WaitingAt(customer.HailS + 1), Is.SameAs(customer));
        role.Board(customer);
        Assert.That(role.WaitingAt(customer.HailS + 1), Is.Null);
        Assert.That(Role.IsAboveGround(role.PlaceAt(customer.EndS - 1).Z), Is.False);
    }

    [Test]
    public void A_crowd_past_the_limit_is_refused()
    {
        var crowded = SmallCampus.Scenario with { Routes = [new RouteGroup { From = 0, To = 5, RatePerMin = 300 }] };
        Assert.That(
            () => new Stage(crowded, 1), Throws.TypeOf<InvalidDataException>().With.Message.Contains("500 people"));
    }
}

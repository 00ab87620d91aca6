using RideHailing.Hosts.Gazebo;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Hosts.Gazebo;

internal sealed class GazeboSceneTests
{
    [Test]
    public void The_models_above_the_ground_are_the_people_whom_the_simulator_has_out([Range(1, 4)] int seed)
    {
        var scenario = ScenarioFile.Paper();
        var scene = new GazeboScene(scenario, seed);
        var crowd = new Crowd(new Population(scenario, new Seed(seed, 0)));
        for (var timeS = scenario.Settings.StartS; timeS < scenario.Settings.EndS; timeS += 97)
        {
            crowd.AdvanceTo(timeS);
            Assert.That(
                scene.Actors.Select(actor => actor.PlaceAt(timeS)).Where(at => ActorSchedule.IsAboveGround(at.Z))
                    .Select(at => (at.X, at.Y)).Order(),
                Is.EqualTo(new Bystanders().Within(1e6, default, crowd).ToArray()
                    .Select(one => one.PlaceAt(crowd.NowS)).Select(at => (at.X, at.Y)).Order()));
        }
    }

    [Test]
    public void A_model_plays_many_people_and_has_time_to_change_between_them()
    {
        var actors = SmallCampus.GazeboScene().Actors;
        Assert.That(actors.Sum(actor => actor.People.Count), Is.GreaterThan(3 * actors.Count));
        Assert.That(
            actors.SelectMany(actor => actor.People.Zip(actor.People.Skip(1), (last, next) => next.StartS - last.EndS)),
            Is.All.AtLeast(ActorSchedule.ChangeS));
    }

    [Test]
    public void A_customer_who_has_boarded_no_longer_waits_or_walks()
    {
        var actor = SmallCampus.GazeboScene().Actors.First(actor => actor.People.Any(person => person.IsCustomer));
        var customer = actor.People.First(person => person.IsCustomer);
        Assert.That(actor.WaitingAt(customer.HailS + 1), Is.SameAs(customer));
        actor.Board(customer);
        Assert.That(actor.WaitingAt(customer.HailS + 1), Is.Null);
        Assert.That(ActorSchedule.IsAboveGround(actor.PlaceAt(customer.EndS - 1).Z), Is.False);
    }

    [Test]
    public void A_crowd_past_the_limit_is_refused()
    {
        var crowded = SmallCampus.Scenario with { Routes = [new RouteGroup { From = 0, To = 5, RatePerMin = 300 }] };
        Assert.That(
            () => new GazeboScene(crowded, 1),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains("500 people"));
    }
}

using RideHailing.Core.Clocks;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Fleet;

internal sealed class IneffectiveLeaderTests
{
    [Test]
    public void A_leader_whose_goals_never_arrive_gives_way_to_the_standby()
    {
        var fleet = Fleet(coordinators: 2);
        var first = fleet.Coordinators.Single(host => host.Leading);

        fleet.Network.Mute.Add(first);

        Assert.That(fleet.RunUntil(() => !first.Leading, 120), Is.Not.Null);
        Assert.That(FleetHealth.Role(first.Coordinator!).Level, Is.EqualTo(DiagnosticLevel.Error));
        fleet.Run(300);
        Assert.That(fleet.Coordinators.Where(host => host.Leading), Is.EqualTo(fleet.Coordinators.Except([first])));
        Assert.That(fleet.Shuttles.Select(host => host.Agent!.Status.SelfDispatching), Has.All.False);
    }

    [Test]
    public void With_no_standby_the_shuttles_work_on_and_it_leads_again_once_mended([Values] bool withRollCalls)
    {
        var fleet = Fleet(coordinators: 1);
        fleet.Coordinators[0].IsOld = !withRollCalls;
        fleet.Network.Mute.Add(fleet.Coordinators[0]);

        fleet.Run(900);

        // Without a pause, each would drive 3,600 m.
        Assert.That(fleet.Shuttles.Select(host => host.Agent!.Status.EmptyM), Has.All.GreaterThan(2700));
        fleet.Network.Mute.Clear();
        fleet.Run(130);
        Assert.That(fleet.Coordinators[0].Leading);
        Assert.That(fleet.Shuttles.Select(host => host.Agent!.Status.SelfDispatching), Has.All.False);
    }

    [Test]
    public void One_deaf_shuttle_is_named_and_deposes_nobody()
    {
        var fleet = Fleet(coordinators: 1);
        var (leader, deaf) = (fleet.Coordinators[0], fleet.Shuttles[0]);
        var claim = leader.Fleet.Authority;
        fleet.Network.Cuts.Add((leader, deaf));

        Assert.That(fleet.RunUntil(() => leader.Coordinator!.IsIgnoredBy(deaf.Name, leader.Now), 200), Is.Not.Null);
        fleet.Run(100);

        Assert.That((leader.Leading, leader.Fleet.Authority), Is.EqualTo((true, claim)));
    }

    [Test]
    public void A_shuttle_that_hears_its_leader_but_is_not_heard_plans_for_itself_if_it_may([Values] bool may)
    {
        var fleet = Fleet(coordinators: 1, may ? 10 : 0);
        var unheard = fleet.Shuttles[0];
        fleet.Network.Cuts.Add((unheard, fleet.Coordinators[0]));

        fleet.Run(300);

        Assert.That(unheard.Agent!.Status.SelfDispatching, Is.EqualTo(may));
        Assert.That(unheard.Agent.Status.EmptyM > 1000, Is.EqualTo(may));
        Assert.That(FleetHealth.Coordinator(unheard.Agent, unheard.Now).Message, Does.Contain("does not hear"));
        fleet.Network.Heal();
        fleet.Run(5);
        Assert.That(unheard.Agent.Status.SelfDispatching, Is.False);
    }

    private static FaultFleet Fleet(int coordinators, double selfDispatchS = 10)
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 3, coordinators)
        {
            Settings = new()
            {
                Planner = new() { Name = PlannerNames.Sensing },
                SelfDispatch = Duration.FromSeconds(selfDispatchS),
            },
        }.Started();
        fleet.Run(10);
        return fleet;
    }
}

using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Hosts.Demo;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Benchmarks.Runs;

/// <summary>
/// A coordinator and shuttle nodes, a process each, on real DDS. Shuttles stand at crossroads. They
/// have three seats, a battery, hours and an on-board page, and someone calls one of them every few seconds.
/// </summary>
internal sealed class LiveFleet : IDisposable
{
    private const double SettleS = 15;
    private const double MeasureS = 20;
    private const double PatienceS = 60;
    private const double CallEveryS = 4;

    private static readonly string[] Features =
    [
        "-p", "shuttle.seats:=3", "-p", "battery.range_km:=80", "-p", "service.hours:=00:00-23:59",
        "-p", "service.time_zone:=America/New_York",
    ];

    private readonly DemoDomain domain = new(Environment.GetEnvironmentVariable("ROS_DOMAIN_ID"));
    private readonly Dictionary<string, LiveShuttle> shuttles = [];
    private readonly HashSet<string> counting = [];
    private readonly List<double> ratesHz = [];
    private readonly RosNode rig;
    private readonly NodeProcess coordinator;
    private readonly string map;
    private int calls;
    private int accepted;

    private LiveFleet(Bench bench, CampusGraph campus, int people, double hz)
    {
        var crossing = new BusyCrossing(people);
        var name = new NodeName("rig");
        rig = new RosNode(name, new CycloneTransport(name, new DdsOptions(domain.Id)));
        rig.Subscribe<ShuttleStatusMessage>(
            FleetTopics.Status, FleetTopics.Listening, status => shuttles[status.Sender.Name].Hear(status));
        rig.Subscribe<EvidenceMessage>(FleetTopics.Evidence, FleetTopics.Listening, batch =>
        {
            if (batch.Pages.Any(page => page.Cells.Any(cell => cell is { Kind: CellKind.Link, Count: > 0 })))
            {
                counting.Add(batch.Sender.Name);
            }
        });
        rig.Subscribe<DiagnosticArray>("/diagnostics", FleetTopics.Listening, report => ratesHz.AddRange(
            from status in report.Status
            from value in status.Values
            where value.Key == "rate_hz"
            select double.Parse(value.Value)));
        rig.Every(TimeSpan.FromSeconds(1 / hz), () =>
        {
            var nowS = rig.Clock.Now.Seconds;
            var frame = crossing.Frame((long)Math.Round(nowS * BusyCrossing.Hz), nowS);
            foreach (var shuttle in shuttles.Values)
            {
                shuttle.Sense(frame, nowS);
            }
        });
        rig.Every(TimeSpan.FromSeconds(1), () =>
            shuttles.Values.ToList().ForEach(shuttle => shuttle.ReadBattery(rig.Clock.Now.Seconds)));
        CountBytes<ShuttleStatusMessage>(FleetTopics.Status, message => message.Sender);
        CountBytes<EvidenceMessage>(FleetTopics.Evidence, message => message.Sender);
        CountBytes<ClockReadingMessage>(FleetTopics.Clocks, message => message.Sender);
        CountBytes<CallsMessage>(FleetTopics.Calls, message => message.Sender);
        CountBytes<ShuttlePlanMessage>(FleetTopics.Plans, message => message.Sender);
        CountBytes<ShuttleConditionMessage>(FleetTopics.Conditions, message => message.Sender);
        CountBytes<DirectivesMessage>(FleetTopics.Directives, message => message.Sender);
        CountBytes<RideLogMessage>(FleetTopics.RideLog, message => message.Sender);
        KeepCalling(campus);
        map = World.WriteMap(bench, campus);
        coordinator = new NodeProcess(
            bench, domain.Id, CoordinatorNode.DefaultName, map, [.. Features, "-p", "rider_page.enabled:=true"]);
    }

    public static void ReportOneShuttle(Bench bench)
    {
        StartTable();
        Report(bench, World.Grid(11, 3), size: 1, people: 10);
        Report(bench, World.City.Campus, size: 1, people: 100);
    }

    public static void ReportFiftyShuttles(Bench bench)
    {
        StartTable();

        // Fifty trackers at the full rate would leave two cores nothing for the fleet's own traffic.
        Report(bench, World.Town, size: 50, people: 10, hz: 5);
    }

    public void Dispose()
    {
        foreach (var shuttle in shuttles.Values)
        {
            shuttle.Process.Dispose();
        }

        coordinator.Dispose();
        rig.Dispose();
        domain.Dispose();
    }

    private static void StartTable() => Table.Start(
        "Nodes", "People in view", "Tracks read at", "Shuttles counting and given goals", "Median ready", "Mean CPU",
        "Most memory", "Most sent", "Calls accepted", "Longest silence", "Coordinator");

    private static void Report(Bench bench, CampusGraph campus, int size, int people, double hz = BusyCrossing.Hz)
    {
        using var fleet = new LiveFleet(bench, campus, people, hz);
        fleet.SpinFor(2);
        var places = World.Crossroads(campus);
        for (var i = 0; i < size; i++)
        {
            fleet.Join(bench, $"shuttle{i + 1}", places[i * places.Count / size]);
        }

        fleet.SpinFor(SettleS);
        Table.Row([campus.Nodes.Count, people, .. fleet.Measure()]);
    }

    /// <summary>Waits until it is ready, so that no two start-ups share the machine.</summary>
    private void Join(Bench bench, string name, Point place)
    {
        string[] arguments =
        [
            "-r", $"__ns:=/{name}", "-r", "/tf:=tf", "-p", "navigation.mode:=advisory",
            "-p", "onboard_page.enabled:=true", .. Features,
        ];
        var process = new NodeProcess(bench, domain.Id, ShuttleNode.DefaultName, map, arguments);
        var shuttle = shuttles[name] = new LiveShuttle(rig, name, place, process);
        SpinFor(PatienceS, until: () => shuttle.ReadyS is not null);
        _ = shuttle.ReadyS ?? throw new InvalidOperationException($"{name} was not ready within {PatienceS} s.");
    }

    private void CountBytes<T>(string topic, Func<T, SenderMessage> sender)
        where T : notnull =>
        rig.Subscribe<T>(topic, FleetTopics.Listening with { Reliable = false }, message =>
            shuttles.GetValueOrDefault(sender(message).Name)?.SentBytes += CdrCodec.Encode(message).Length);

    /// <summary>Each call is from the node after a shuttle's to the next. The shuttle never comes.</summary>
    private void KeepCalling(CampusGraph campus)
    {
        var desk = rig.Connect<CallRideRequest, CallRideResponse>($"/{CoordinatorNode.DefaultName}/call_ride");
        rig.Every(TimeSpan.FromSeconds(CallEveryS), () =>
        {
            if (shuttles.Values.Where(each => each.HasHadGoal).ToList() is [_, ..] ready)
            {
                var place = ready[calls++ % ready.Count].Place;
                var near = campus.Nodes.First(node => node.Position == place).MapId;
                desk.Call(
                    new($"{near + 1}", $"{near + 2}", People: 1, Wheelchair: false),
                    TimeSpan.FromSeconds(PatienceS),
                    answer => accepted += answer?.Success == true ? 1 : 0);
            }
        });
    }

    private void SpinFor(double timeS, Func<bool>? until = null)
    {
        var end = rig.Clock.Steady + Duration.FromSeconds(timeS);
        while (rig.Clock.Steady < end && until?.Invoke() != true)
        {
            rig.SpinOnce(TimeSpan.FromMilliseconds(50));
        }
    }

    private object[] Measure()
    {
        var all = shuttles.Values.ToList();
        all.ForEach(shuttle => (shuttle.LongestSilenceS, shuttle.SentBytes) = (0, 0));
        counting.Clear();
        ratesHz.Clear();
        var (shuttleS, coordinatorS) = (all.Average(shuttle => shuttle.Process.CpuS), coordinator.CpuS);
        SpinFor(MeasureS);
        return
        [
            $"{ratesHz.Average():F1} Hz",
            $"{shuttles.Count(each => each.Value.HasHadGoal && counting.Contains(each.Key))} of {all.Count}",
            $"{all.Select(shuttle => shuttle.ReadyS).Order().ElementAt(all.Count / 2):F2} s",
            $"{100 * (all.Average(shuttle => shuttle.Process.CpuS) - shuttleS) / MeasureS:F1}%",
            $"{all.Max(shuttle => shuttle.Process.PeakMb):F0} MB",
            $"{all.Max(shuttle => shuttle.SentBytes) / MeasureS:F0} B/s",
            $"{accepted} of {calls}",
            $"{all.Max(shuttle => shuttle.LongestSilenceS):F1} s",
            $"{100 * (coordinator.CpuS - coordinatorS) / MeasureS:F1}%, {coordinator.PeakMb:F0} MB",
        ];
    }
}

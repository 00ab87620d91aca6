using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Parameters;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class LiveSettingsTests
{
    private StreetFleet fleet;
    private CoordinatorNode coordinator;

    private PlannerSettings Planner => coordinator.Fleet.Settings.Planner;

    [SetUp]
    public void Start()
    {
        fleet = new StreetFleet();
        coordinator = fleet.AddCoordinator();
    }

    [TearDown]
    public void Stop() => fleet.Dispose();

    [Test]
    public void A_planner_setting_changes_live_and_is_announced()
    {
        var events = fleet.Graph.Listen<ParameterEvent>("/parameter_events");

        var results = Set(Parameter("planner.horizon_s", 120L), Parameter("planner.name", "sensing"));

        Assert.That(results.Select(result => result.Successful), Has.All.True);
        Assert.That((Planner.HorizonS, Planner.Name), Is.EqualTo((120, PlannerNames.Sensing)));
        Assert.That(Get("planner.horizon_s")[0].ToValue().Value, Is.TypeOf<double>().And.EqualTo(120));
        Assert.That(events[0].ChangedParameters.Single().Value.DoubleValue, Is.EqualTo(120));
    }

    [TestCase("planner.risk", 1.5, "must be a number from")]
    [TestCase("planner.risk", double.NaN, "must be a number from")]
    [TestCase("planner.name", "psychic", "one of sensing")]
    [TestCase("planner.rsik", 0.7, "The nearest is planner.risk")]
    [TestCase("fleet.lease_s", 30.0, "start-up only")]
    public void A_bad_value_is_refused_with_the_reason(string name, object value, string reason)
    {
        var before = coordinator.Fleet.Settings;

        var result = Set(Parameter(name, value)).Single();

        Assert.That(result.Successful, Is.False);
        Assert.That(result.Reason, Does.Contain(reason));
        Assert.That(coordinator.Fleet.Settings, Is.SameAs(before));
    }

    [Test]
    public void Values_set_atomically_are_all_taken_or_none()
    {
        bool SetTogether(params ParameterMessage[] parameters) =>
            Call<SetParametersAtomicallyRequest, SetParametersAtomicallyResponse>(
                "set_parameters_atomically", new(parameters)).Result.Successful;
        var nodes = Parameter("planner.node_risk.nodes", new long[] { 20 });

        Assert.That(SetTogether(nodes, Parameter("planner.node_risk.values", new[] { 7.0 })), Is.False);
        Assert.That(Planner.RiskNodes, Is.Empty);
        Assert.That(SetTogether(nodes, Parameter("planner.node_risk.values", new[] { 0.7 })));
        Assert.That(Planner.RiskAt(20), Is.EqualTo(0.7));
    }

    [Test]
    public void A_risk_for_a_node_that_is_not_on_the_map_is_refused()
    {
        var result = Call<SetParametersAtomicallyRequest, SetParametersAtomicallyResponse>(
            "set_parameters_atomically",
            new([
                Parameter("planner.node_risk.nodes", new long[] { 20, 2 }),
                Parameter("planner.node_risk.values", new[] { 0.5, 0.9 }),
            ])).Result;

        Assert.That(result.Reason, Does.Contain("the map has no node 2."));
        Assert.That(Planner.RiskNodes, Is.Empty);
    }

    [TestCase("throughput", true)]
    [TestCase("chance-constrained", false)]
    public void A_risk_that_the_planner_does_not_read_is_taken_with_a_warning(string planner, bool warns)
    {
        Set(Parameter("planner.name", planner), Parameter("planner.risk", 0.9));

        Assert.That(Planner.Risk, Is.EqualTo(0.9));
        Assert.That(fleet.Graph.Log, warns ? Does.Contain("risk has no effect") : Does.Not.Contain("no effect"));
    }

    [Test]
    public void Everything_listed_is_described_and_a_dump_of_it_loads_back()
    {
        var names = List([], 0).Names;
        var values = Get(names);
        var descriptors = Call<DescribeParametersRequest, DescribeParametersResponse>("describe_parameters", new(names))
            .Descriptors.ToDictionary(each => each.Name);

        Assert.That(
            Call<GetParameterTypesRequest, GetParameterTypesResponse>("get_parameter_types", new(names)).Types,
            Is.EqualTo(names.Select(name => descriptors[name].Type)));
        Assert.That(descriptors["planner.risk"] is { ReadOnly: false, FloatingPointRange: [{ ToValue: < 1 }] });
        Assert.That(descriptors["use_sim_time"].ReadOnly);
        var results = Set([.. names.Zip(values, (name, value) => new ParameterMessage(name, value))]);
        Assert.That(results.Select(result => result.Reason), Has.All.Empty);
        Assert.That(Get("no.such")[0].Type, Is.EqualTo((byte)ParameterKind.NotSet));
    }

    [Test]
    public void A_listing_keeps_to_its_prefix_and_depth()
    {
        Assert.That(List([], 1).Names, Is.EqualTo(new[] { "use_sim_time" }));
        Assert.That(List(["planner"], 1).Prefixes, Is.EqualTo(new[] { "planner" }));
        Assert.That(List(["planner"], 0).Names, Does.Contain("planner.node_risk.nodes"));
        Assert.That(List(["plan"], 0).Names, Is.Empty);
    }

    private static ParameterMessage Parameter(string name, object value) =>
        new(name, ParameterValueMessage.From(ParameterValue.Of(value)));

    private ListParametersResult List(string[] prefixes, ulong depth) =>
        Call<ListParametersRequest, ListParametersResponse>("list_parameters", new(prefixes, depth)).Result;

    private ParameterValueMessage[] Get(params string[] names) =>
        Call<GetParametersRequest, GetParametersResponse>("get_parameters", new(names)).Values;

    private SetParametersResult[] Set(params ParameterMessage[] parameters) =>
        Call<SetParametersRequest, SetParametersResponse>("set_parameters", new(parameters)).Results;

    private TResponse Call<TRequest, TResponse>(string service, TRequest request)
        where TRequest : notnull
        where TResponse : class => fleet.Graph.Call<TRequest, TResponse>($"/coordinator/{service}", request);
}

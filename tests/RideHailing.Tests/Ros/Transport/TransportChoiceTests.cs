using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class TransportChoiceTests
{
    [TestCase(TransportKind.Auto, true, "", true, "")]
    [TestCase(TransportKind.Auto, false, "", false, "")]
    [TestCase(TransportKind.Auto, true, "nav2_msgs", false, "lacks nav2_msgs")]
    [TestCase(TransportKind.Embedded, true, "", false, "")]
    [TestCase(TransportKind.Rcl, true, "", true, "")]
    public void Rcl_is_chosen_where_it_can_run_unless_the_setting_says_otherwise(
        TransportKind kind, bool sourced, string absent, bool rcl, string warning)
    {
        var warned = "";

        var chosen = Choice(kind).UsesRcl(sourced, package => package != absent, hosted: false, text => warned = text);

        Assert.That(chosen, Is.EqualTo(rcl));
        Assert.That(warned, warning == "" ? Is.Empty : Does.Contain(warning));
    }

    [TestCase(TransportKind.Rcl, false, false, "No ROS 2 is sourced")]
    [TestCase(TransportKind.Rcl, true, false, "lacks std_srvs, nav2_msgs")]
    [TestCase(TransportKind.Auto, true, true, "lacks std_srvs, nav2_msgs")]
    public void A_demand_for_rcl_never_falls_back(TransportKind kind, bool sourced, bool hosted, string message) =>
        Assert.That(
            () => Choice(kind).UsesRcl(sourced, _ => false, hosted, _ => { }),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));

    private static TransportChoice Choice(TransportKind kind) => new(kind, ["std_srvs", "nav2_msgs"]);
}

using System.Net;
using RideHailing.Dashboard.Rider;

namespace RideHailing.Tests.Dashboard.Rider;

internal sealed class VisitorsTests
{
    private readonly Visitors visitors = new([IPNetwork.Parse("10.1.0.0/16")]);

    [TestCase("192.0.2.9", "192.0.2.1", "192.0.2.9")]
    [TestCase("10.1.0.1", "192.0.2.1", "192.0.2.1")]
    [TestCase("::ffff:10.1.0.1", "192.0.2.1:5555", "192.0.2.1")]
    [TestCase("10.1.0.1", "192.0.2.7, 192.0.2.1, 10.1.0.2", "192.0.2.1")]
    [TestCase("10.1.0.1", "2001:db8::1", "2001:db8::1")]
    [TestCase("10.1.0.1", "unknown", "10.1.0.1")]
    [TestCase("10.1.0.1", "", "10.1.0.1")]
    public void A_visitor_is_the_nearest_address_that_is_no_listed_proxy(string peer, string header, string visitor) =>
        Assert.That(visitors.Behind(IPAddress.Parse(peer), header), Is.EqualTo(IPAddress.Parse(visitor)));

    [TestCase("2001:db8:1:2::1", "2001:db8:1:2:ffff::9")]
    [TestCase("192.0.2.1", "::ffff:192.0.2.1")]
    public void One_subscribers_addresses_count_as_one(string one, string other) =>
        Assert.That(visitors.GroupOf(IPAddress.Parse(one)), Is.EqualTo(visitors.GroupOf(IPAddress.Parse(other))));

    [Test]
    public void Groups_tell_addresses_apart_and_say_nothing_of_them_in_another_run()
    {
        var addresses = Enumerable.Range(0, 200).Select(last => IPAddress.Parse($"192.0.2.{last}")).ToList();
        var later = new Visitors([]);

        Assert.That(addresses.Select(visitors.GroupOf).Distinct().Count(), Is.GreaterThan(185));
        Assert.That(addresses.Count(each => visitors.GroupOf(each) == later.GroupOf(each)), Is.LessThan(5));
    }
}

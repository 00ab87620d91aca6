using System.Runtime.CompilerServices;
using RideHailing.Maps.GeoJson;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>The test's node among real processes, in real time: their vehicles, and an ear on the fleet.</summary>
internal sealed class FleetProbe : IDisposable
{
    private readonly Dictionary<string, ShuttleStatusMessage> statuses = [];

    public FleetProbe(DdsOptions options)
        : this(new CycloneTransport(new NodeName("probe"), options))
    {
    }

    public FleetProbe(ITransport transport)
    {
        Node = new RosNode(new NodeName("probe"), transport);
        Node.Subscribe<ShuttleStatusMessage>("/fleet/status", Qos.Default, each => statuses[each.Sender.Name] = each);
        Node.Subscribe<EvidenceMessage>("/fleet/evidence", Qos.Default, _ => EvidenceHeard++);
    }

    public RosNode Node { get; }

    public List<Street> Streets { get; } = [];

    public int EvidenceHeard { get; private set; }

    public static string WriteMap(ScratchFolder folder) => File.Exists(folder.PathOf("street.geojson"))
        ? folder.PathOf("street.geojson")
        : folder.Write("street.geojson", RouteGraphWriter.ToText(Street.Campus, new(0, 0), null));

    public void Park(string shuttle, double x) => Streets.Add(new Street(Node, shuttle, x) { Parked = true });

    /// <summary>The latest heard.</summary>
    public ShuttleStatusMessage? Status(string shuttle) => statuses.GetValueOrDefault(shuttle);

    public void Await(
        Func<bool> condition, Action? each = null, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        Eventually.Holds(condition, Step, text);

        void Step()
        {
            Streets.ForEach(street => street.Step(Node.Clock.Now.Seconds));
            each?.Invoke();
            Thread.Sleep(100);
            Node.SpinOnce(TimeSpan.Zero);
        }
    }

    public void Dispose() => Node.Dispose();
}

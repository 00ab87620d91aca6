using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Storage;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Nodes.Storage;

/// <summary>Something of every kind that is stored, on the test street. Each version-N.db holds just this.</summary>
internal static class SampleState
{
    private static readonly Ride Rider =
        new Ride(new RideId(0, 1), From: null, new NodeId(3)).Become(RideState.Assigned).Board(null);

    public static StoredState Value { get; } = new(
        new NodeState(
            new Authority(7, 4_000_000_000),
            new Closures(3, [new LinkId(2), new LinkId(4)]),
            new Duty(Itinerary.Empty.Append(Rider), InService: true, Held: true)),
        [
            new(new PageId(Hourly: false, 28_401_120),
            [
                new(4_000_000_001, 2, 0, 5, 100, CellKind.Link, 1),
                new(4_000_000_001, 1, 0, 4, 90, CellKind.Kerb, 2),
                new(4_000_000_001, 2, 3, 1, 0, CellKind.Ride, 5),
            ]),
            new(new PageId(Hourly: true, 473_300),
            [
                new(0, 0, 0, 300, 36_000, CellKind.Link, 0),
                new(0, 4, 0, 11, 600, CellKind.Link, 0),
            ]),
        ]);

    public static string Write(string path)
    {
        using var store = StateStore.Open(path, Street.Campus, replaceDamaged: false, Assert.Fail);
        store.Write(new StateUpdate(Value.Node, Value.Pages, []));
        return path;
    }

    /// <summary>Text that is equal for equal states.</summary>
    public static string Describe(StoredState state) =>
        $"{state.Node.Authority} {state.Node.Duty} {state.Node.Closures.Revision} "
        + $"{string.Join(' ', state.Node.Closures.Links)} "
        + string.Join(' ', state.Pages.Select(page => $"{page.Page} {string.Join(' ', page.Cells)}").Order());
}

using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

// One street, 200 m long.
var campus = new CampusGraph(
    [new Node(1, new(0, 0)) { Name = "Gate" }, new Node(2, new(200, 0)) { Name = "Library" }],
    [new LinkSpec(1, 2), new LinkSpec(2, 1)]);
var (gate, library) = (campus.FindNode(1)!.Value, campus.FindNode(2)!.Value);
var fleet = new ShuttleFleet(campus, sensorRangeM: 20);

// A shuttle stands half way along for ten minutes. Someone comes by toward the library every 10 s.
for (var timeS = 0; timeS < 600; timeS++)
{
    var tracks = Enumerable.Range(1, 70)
        .Select(person => new Track((ulong)person, new Point(1.4 * (timeS - (10 * (person - 10))), 1)))
        .Where(track => Math.Abs(track.Position.X - 100) < 20);
    fleet.Observe("east", timeS, new Pose(new Point(100, 0), Yaw: Math.PI), [.. tracks]);
}

var walkers = fleet.WalkersOn(campus.FindLink(gate, library)!.Id);
Console.WriteLine($"Walkers toward the library: {60 * walkers.Mean:F1} a minute");
Console.WriteLine($"A customer at the gate within 5 minutes: {1 - fleet.Forecast(gate, 300).Probability(0):P0}");
Console.WriteLine($"Send the shuttle to: {campus[fleet.GoalOf("east")!.Value].Name}");

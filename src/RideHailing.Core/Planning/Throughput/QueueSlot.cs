using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>A place in the line of shuttles at a node.</summary>
/// <param name="Node">The node.</param>
/// <param name="Ahead">How many shuttles there take a rider first.</param>
internal readonly record struct QueueSlot(NodeId Node, int Ahead);

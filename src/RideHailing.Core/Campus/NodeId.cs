namespace RideHailing.Core.Campus;

/// <summary>A node of one campus. Users know a node by its <see cref="Node.MapId"/> instead.</summary>
/// <param name="Index">The node's place in <see cref="CampusGraph.Nodes"/>.</param>
public readonly record struct NodeId(int Index);

namespace RideHailing.Core.Rides;

/// <summary>Names one ride throughout the fleet, and through restarts.</summary>
/// <param name="Source">The run of the node that was asked. Zero for a ride from a store of version 1.</param>
/// <param name="Number">Rises with each ride of that run, from one.</param>
internal readonly record struct RideId(uint Source, int Number);

using RideHailing.Core.Fleet;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Runs;

/// <summary>The production agent, with a simulated body and tracker.</summary>
internal sealed record SimulatedShuttle(ShuttleAgent Agent, Vehicle Vehicle, Tracker Tracker);

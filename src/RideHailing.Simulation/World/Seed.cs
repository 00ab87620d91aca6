using RideHailing.Core;

namespace RideHailing.Simulation.World;

/// <summary>Fixes one run. Each use has a stream of its own, so that what one draws never shifts another.</summary>
/// <param name="Experiment">The seed that the user gave.</param>
/// <param name="Run">Which run of the experiment this is.</param>
internal readonly record struct Seed(long Experiment, int Run)
{
    public Random For(string use, int index = 0) =>
        new((int)(Hashing.Of(use, Hashing.Mix(Hashing.Mix((ulong)Experiment) ^ (uint)Run) ^ (uint)index) >> 33));
}

namespace RideHailing.Core.Planning;

/// <summary>A shuttle and a post that could go together, each by its index, and what that would cost.</summary>
internal readonly record struct Pairing(int Shuttle, int Post, double Cost);

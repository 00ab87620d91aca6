using RideHailing.Dashboard.Drawing;

namespace RideHailing.Dashboard.Onboard;

/// <summary>What the riders in a shuttle see at one moment. Nodes are named by their map ids.</summary>
internal sealed record CabinView(string Edition, string Name, RoomView Room)
{
    public double[]? Pose { get; init; }

    public required double[][] Way { get; init; }

    public required StopView[] Stops { get; init; }

    /// <summary>Whether the shuttle stands still until someone says where to.</summary>
    public bool Choosing { get; init; }

    /// <summary>The ride whose caller is awaited here.</summary>
    public string? Awaited { get; init; }

    /// <summary>The ride whose destination may be changed on this screen.</summary>
    public string? Correctable { get; init; }

    /// <summary>Why nobody can get on, if that is so.</summary>
    public string? WhyClosed { get; init; }

    /// <summary>The destination of a rider who is getting off.</summary>
    public int? ArrivedAt { get; init; }
}

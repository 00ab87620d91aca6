using RideHailing.Core.Campus;

namespace RideHailing.Core.Service;

/// <summary>What a shuttle does on its own account. It always comes after the last stop of its itinerary.</summary>
/// <param name="Kind">Why.</param>
/// <param name="Node">Where it goes. With none, it stands where its last rider got off.</param>
internal readonly record struct Errand(ErrandKind Kind, NodeId? Node = null)
{
    public bool AllowsHails => Kind is ErrandKind.None or ErrandKind.Post;
}

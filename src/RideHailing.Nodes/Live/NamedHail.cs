using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Nodes.Wire;

namespace RideHailing.Nodes.Live;

/// <summary>A hail that names a place, and so goes to the stop that serves it.</summary>
internal static class NamedHail
{
    private const int NoNode = -1;

    /// <param name="request">What the rider said.</param>
    /// <param name="campus">The map.</param>
    /// <param name="hail">Starts a ride to a node, given its map id.</param>
    public static RequestRideToResponse Answer(
        RequestRideToRequest request, CampusGraph campus, Func<int, RequestRideResponse> hail)
    {
        var answer = campus.Search.Resolve(request.Place);
        if (answer.Place is not { } place)
        {
            var problem = $"\"{Spelling.Excerpt(request.Place)}\" {answer.Problem}.";
            return new(false, problem, NoNode, [.. answer.Candidates.Select(each => each.Name).Distinct()]);
        }

        var (success, message) = hail(place.Node);
        var walk = $"{place.Name} is {place.WalkM:F0} m on foot from node {place.Node}.";
        return new(success, $"{message} {walk}", place.Node, []);
    }
}

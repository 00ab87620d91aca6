namespace RideHailing.Maps.Tags;

/// <summary>Whether a shuttle can pass a node of a road.</summary>
/// <param name="access">The rules that nodes share with ways.</param>
internal sealed class BarrierRules(AccessRules access)
{
    /// <summary>Whether a barrier that is drawn as a line stops traffic where it shares a node with a road.</summary>
    public static bool IsObstacle(OsmTags line) => line["barrier"]
        is "bollard" or "block" or "jersey_barrier" or "chain" or "fence" or "wall" or "city_wall" or "hedge";

    /// <summary>Whether it is something that has to be opened, which the campus is taken to do for its own.</summary>
    public static bool IsGate(OsmTags node) => node["barrier"] is { } barrier
        && (barrier is "gate" or "lift_gate" or "swing_gate" or "sliding_gate" or "sliding_beam" or "bump_gate"
            || (barrier == "bollard" && node["bollard"] == "rising"));

    public Closure? Against(OsmTags node)
    {
        // The tags of a crossing, a stop or a shop are about those who use it, not about the road.
        if (!node.Has("barrier")
            && node.First("railway", "public_transport", "crossing", "shop", "leisure", "tourism") is not null)
        {
            return null;
        }

        return Closure.Firmest(
            access.Against(node, RestrictionKeys.Forward),
            access.Against(node, RestrictionKeys.Backward),
            node.Has("locked") ? new Closure(node.Quote("locked")) : null,
            node.Has("barrier") ? AgainstItsKind(node) : null);
    }

    private Closure? AgainstItsKind(OsmTags node)
    {
        var closure = new Closure(node.Quote("barrier"));
        var doubt = closure with { IsDoubtful = true };
        var isInvited = access.Invites(node, RestrictionKeys.Forward) && access.Invites(node, RestrictionKeys.Backward);
        return node["barrier"] switch
        {
            // A trap catches whatever is narrower than a full-sized bus, whoever it is meant for.
            "bus_trap" or "sump_buster" => doubt,
            "height_restrictor" =>
                Quantity.Metres(node.First("maxheight:physical", "maxheight")) is null ? doubt : null,
            _ when isInvited || IsGate(node) => null,
            "cattle_grid" or "toll_booth" or "border_control" or "entrance" or "sally_port" or "coupure" => null,
            "kerb" when node["kerb"] is "lowered" or "flush" or "no" || node["highway"] == "crossing" => null,
            "stile" or "turnstile" or "full-height_turnstile" or "kissing_gate" or "wicket_gate" or "horse_stile"
                or "cycle_barrier" or "motorcycle_barrier" => closure,
            _ when node["access"] == "yes" => null,
            "bollard" or "chain" when node["access"] is "permissive" or "destination" or "designated" => null,
            "planter" or "log" or "debris" or "rope" or "ditch" or "guard_rail" => closure,
            _ => IsObstacle(node) ? closure : doubt,
        };
    }
}

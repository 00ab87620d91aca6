# Someone beside the shuttle wants a ride.

int32 destination  # The map's id of a node.

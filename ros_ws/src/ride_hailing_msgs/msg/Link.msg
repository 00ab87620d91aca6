# A directed link, by the map's ids of its ends.

int32 from_node
int32 to_node

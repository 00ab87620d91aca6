# One run of one shuttle or coordinator.

string name  # Unique in the fleet. A shuttle's name is its namespace, without the leading slash.
uint64 run   # Different each time the node starts.
uint64 map   # The fingerprint of its campus. Peers on another map are ignored.

# A stop in the ride log: its id on the map of the time, and its place in metres.

int32 node
float32 x
float32 y

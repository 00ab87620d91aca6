# A shuttle's itinerary and room, sent with each status unless it has one seat and takes no calls.

Sender sender
int64 sequence  # That of the status.
Ride[] rides

# Its stops in order, each as an index into the rides. An assigned ride comes twice: its pick-up, then its drop-off.
uint8[] stops

uint8 seats
uint8 wheelchair_spaces
float64 boarding_s
float64 alighting_s
float64 pace

bool can_drive  # If not, the next three mean nothing.
int32 start_node  # Where it can first choose its way.
int32 by_node  # The node before that one, or the same if it may leave by any link.
float64 starts_in_s
bool takes_calls
float64 range_m  # How far its battery lets it plan to drive from there, or NaN with no battery.
int32[] chargers  # That must leave it able to reach one of these nodes.
bool awaits_caller  # It stands at its first stop, and waits for word that the caller is on board.

# One fact of the ride log. It never changes, and its key is its own.

uint8 RIDE=0  # A ride has come to a state.
uint8 METER=1  # A shuttle has driven since its last such entry.
uint8 ACTION=2  # An operator or a driver has acted.

uint64 key
float64 at_s  # The fleet's date.
uint32 ride_source
int32 ride_number
LogStop from_stop
LogStop to_stop
float32 driven_m
float32 empty_m
float32 kwh  # NaN where it is not known.
uint8 kind
uint8 state  # As in Ride.
uint8 people
bool called
bool picked_up
string shuttle
string text  # What was done, or why a ride was refused.

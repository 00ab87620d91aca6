# One party's trip. Its times count from the sending of the message, so that no two clocks need agree.

uint8 ASKED=0
uint8 ASSIGNED=1
uint8 ON_BOARD=2
uint8 DONE=3
uint8 REFUSED=4
uint8 CANCELLED=5
uint8 NO_SHOW=6

uint32 source  # With the number, its id: the run of the node that was asked.
int32 number
uint8 state
bool has_from_node  # False only for a ride from a store of release 0.1.0.
int32 from_node
int32 to_node
uint8 people
bool wheelchair  # One of the people needs a wheelchair space in place of a seat.

bool called  # False for a hail, which has neither of the next two.
uint64 ticket  # A hash of the rider's secret.
int32 turn  # Rises each time the ride passes to another shuttle, or its terms change.

# Each of these is NaN where it does not apply.
float64 pick_up_within_s
float64 longest_ride_s
float64 on_board_s

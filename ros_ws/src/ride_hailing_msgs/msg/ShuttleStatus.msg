# Sent each second, and whenever the activity changes.

uint8 UNLOCATED=0  # No recent pose, or far off the map.
uint8 IDLE=1
uint8 EXPLORING=2  # Driving a route, to count walkers and to be hailed.
uint8 TO_POST=3    # On its way to a post, which is the node where it is to wait for a hail.
uint8 WAITING=4
uint8 BOARDING=5
uint8 RIDING=6
uint8 ALIGHTING=7
uint8 OUT_OF_SERVICE=8

Sender sender
int64 sequence           # Rises with each status of one run.
uint8 activity
bool has_pose
geometry_msgs/Pose pose  # The latest, in the map frame.
Goal goal                # What is left of it.
bool has_ready_at
int32 ready_at           # The node where a new goal would start.
float64 ready_in_s       # How long until it is there and free.
Authority authority      # The greatest that it has heard.
int64 order_number       # The latest order that it heard under that authority.
bool self_dispatching    # It has lost its coordinator, and plans for itself.
Closures closures        # A long list goes with only some statuses; the others have revision zero.
Link[] avoided           # Links that its navigation has found blocked.
int32 riders             # Picked up in this run.
float64 empty_m          # Driven with no rider in this run.

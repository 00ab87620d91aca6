# A task for one shuttle.

uint8 ROUTE=0  # Drive through the nodes, and look.
uint8 WAIT=1   # Go to the one node, and wait for a hail.
uint8 RIDE=2   # Carry a rider. Only the shuttle that was hailed makes this goal.

uint8 kind
int32[] nodes  # The map's ids. Empty means no goal.
string reason  # For an operator.

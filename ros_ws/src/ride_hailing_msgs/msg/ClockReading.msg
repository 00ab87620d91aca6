# Sent each second by every node. The fleet dates its evidence by the median of its nodes' wall clocks.

Sender sender

# The node's own time. It starts at the wall clock's, and does not move when that is set.
float64 now_s

# What its wall clock said at that moment, since 1970. Under use_sim_time both are /clock.
float64 wall_s

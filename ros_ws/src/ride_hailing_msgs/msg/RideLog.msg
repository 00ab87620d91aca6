# Entries of the ride log, and what peers need to find and mend the gaps in theirs.

Sender sender
LogEntry[] entries
LogDay[] days

# It may ask one peer for the quarters of an hour in which their day differs.
bool asks
uint32 asked_peer
int32 asked_day
uint32[] part_digests  # Its own 96, or none if it has nothing of that day.

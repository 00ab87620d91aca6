# Sent each second by the coordinator that leads. A shuttle that it keeps leaving out plans for itself.

Sender sender
Authority authority

# Rises with each call.
int64 number

# A hash of the name of each shuttle that it hears, and that confirms its goals.
uint32[] shuttles

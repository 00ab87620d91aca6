# Asks the holder of a ride to pass it on.

uint32 source
int32 number
int32 turn
Taker to

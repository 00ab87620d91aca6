# What a caller is told.

uint8 UNKNOWN=0
uint8 FINDING=1
uint8 COMING=2
uint8 HERE=3
uint8 ON_BOARD=4
uint8 ARRIVED=5
uint8 CANCELLED=6
uint8 NO_SHOW=7
uint8 REFUSED=8

uint8 stage
string message  # The same in a sentence.
string shuttle  # Empty while it has none.
int32 from_node
int32 to_node
float64 next_in_s  # Until the pick-up or, on board, the arrival. NaN if that is not known.

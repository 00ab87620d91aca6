# The latest word on one call. Only its holder can start the next turn.

uint8 NONE=0
uint8 NO_SHUTTLE=1
uint8 NO_ROUTE=2
uint8 NO_ANSWER=3
uint8 TOO_LATE=4
uint8 LOST=5
uint8 CLOSED=6
uint8 STOPPED=7
uint8 LOW_CHARGE=8

Ride ride
Taker[] takers  # The holder, and then those to ask if it cannot.
bool promised  # A shuttle has accepted it, in this turn or before.
bool picked_up
bool sealed  # The rider may have been told that it is off.
uint8 refusal  # One of the constants above.

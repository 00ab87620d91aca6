# What a shuttle asks of whoever plugs it in.

uint8 NONE=0
uint8 CHARGE=1  # It stands at a charger, and wants to be plugged in or to stay so.
uint8 LEAVE=2  # It wants to be unplugged, and will then drive off.

uint8 wish
bool has_charger
int32 charger  # The node that it is at, or is going to.
bool plugged  # While it believes this, it does not move.

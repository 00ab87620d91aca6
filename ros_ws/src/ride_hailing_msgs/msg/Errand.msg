# What a shuttle does on its own account, once its rides are over.

uint8 NONE=0
uint8 POST=1  # An operator has given it a place, where it waits for hails and to which it returns.
uint8 CHARGE=2
uint8 DEPOT=3
uint8 BREAK=4
uint8 STOPPED=5
uint8 CLOSED=6  # It is outside the hours of service.

uint8 kind
bool has_node  # If not, it stands where it is.
int32 node

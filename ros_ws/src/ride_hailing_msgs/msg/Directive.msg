# An operator's standing order. Of two with one kind and name, that with the greater stamp holds.

uint8 SERVICE=0
uint8 SHUTTLE=1
uint8 STREET=2

uint8 kind
string name  # The shuttle or the street.
int64 stamp
Errand errand  # NONE withdraws an earlier order.
Link[] links  # Those closed for a street. None once it is open again.
float64 until_s  # The date at which a street opens by itself, or NaN.

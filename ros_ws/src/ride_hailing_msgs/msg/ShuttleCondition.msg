# A shuttle's errand and battery, sent every two seconds. One that has neither sends none.

Sender sender
int64 sequence
Errand errand
bool is_there  # It stands where its errand has it, with no ride left.
bool is_cut_off  # No open route leads there.

float64 level  # From 0 to 1, or NaN with no battery.
float64 full_range_km  # As learned.
bool is_stale  # The level is counted down from an old reading.
bool plugged
bool has_plug  # One of its charger's plugs is its own.
bool may_charge  # It would go to charge if its turn had come.
uint8 wish  # As in Charging.
int32[] dead_chargers  # The nodes whose chargers have lately given it nothing.

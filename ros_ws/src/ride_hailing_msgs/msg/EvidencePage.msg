# Cells of one minute of recent evidence, or of one hour of older evidence.

bool hourly
int32 number  # Minutes or hours since the clock's epoch.
EvidenceCell[] cells

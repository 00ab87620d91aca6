# Asks one peer for the pages of a chapter that differ from the asker's.

uint32 peer  # As in EvidenceCell.source.
bool hourly
int32 number
uint32[] page_digests

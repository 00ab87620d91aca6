# A checksum of one chapter of evidence. A page is the evidence of one minute or hour, and a chapter is an hour of
# minute pages or a day of hour pages. Peers with equal digests hold the same cells in it.

bool hourly
int32 number  # Hours or days since the clock's epoch.
uint64 digest

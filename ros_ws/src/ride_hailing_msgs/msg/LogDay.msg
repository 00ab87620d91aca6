# Nodes whose digests of a day of UTC are equal hold the same entries of it.

int32 day
uint64 digest

# The links that an operator has closed to shuttles. The greatest revision wins.

uint32 revision
Link[] links

# A coordinator's claim to command the fleet. The greater term wins, then the greater source. Zeros are no claim.

uint32 term
uint32 source

# A coordinator's claim to command the fleet. The greater term wins, then the greater source. Zeros are no claim.

uint32 term    # Rises by one with each takeover, as an election term does.
uint32 source  # Stands for the coordinator's name and run.

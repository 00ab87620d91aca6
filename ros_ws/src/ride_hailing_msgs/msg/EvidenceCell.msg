# What one shuttle saw of one link or node in one slot of time. A kerb is a node at which a shuttle can be hailed.
# Indices count nodes in order of id, and links in order of the ids of their ends.

uint8 LINK=0  # Walkers who entered a link, and the window of entry times covered.
uint8 KERB=1  # Walkers who left a node on foot, and the window in which a free shuttle watched it.
uint8 RIDE=2  # Riders, under the link that they would have walked first.

uint32 source       # Stands for the shuttle's name and run. Zero in a page of an hour, except for a ride.
uint16 subject      # The index of the link or node.
uint16 destination  # For a ride, the index of the node where it ends.
uint16 count
uint16 window_ds    # Tenths of a second.
uint8 kind
uint8 slot          # Which ten seconds of the minute. Zero in a page of an hour.

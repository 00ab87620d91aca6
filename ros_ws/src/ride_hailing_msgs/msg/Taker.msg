# One run of a shuttle.

string name
uint32 source

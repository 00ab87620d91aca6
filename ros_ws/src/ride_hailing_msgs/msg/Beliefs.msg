# What one node believes about demand.

builtin_interfaces/Time stamp
uint64 evidence_digest  # Equal on nodes that hold the same evidence.
float64 horizon_s
LinkBelief[] links
NodeBelief[] nodes

# News of calls. Repeats and order do not matter.

Sender sender
Call[] calls
Handover[] handovers

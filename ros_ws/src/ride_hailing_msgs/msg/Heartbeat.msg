# Sent each second by the coordinator that leads.

Sender sender
Authority authority
Closures closures

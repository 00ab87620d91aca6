# The standing orders that a node knows of. A fleet that has never had one sends none.

Sender sender
uint64 digest
Directive[] directives  # All of them after a change or when a peer's digest differs, and otherwise none.

# A coordinator's goal for one shuttle, repeated until the shuttle's status shows that it was heard.

Sender sender
Authority authority
int64 number                     # Rises with each new order under one authority, from one.
string shuttle
Goal goal                        # A route or a wait.
builtin_interfaces/Time expires  # It is not started after this.

"""What can be seen in a graph: one concept a module."""

"""Writing a procedure: what it starts from, what is wrong with it, how two differ, and trying it out."""

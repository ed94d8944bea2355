"""The kit that every record shares."""

"""Numbers, units, table files and the accuracy look-up. Free of Django."""

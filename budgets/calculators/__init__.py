"""The arithmetic of the three calculators: decisions, compatibility and rounding. Free of Django."""

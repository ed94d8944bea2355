"""The measurement model: from its text to a checked list of steps, their values and their derivatives."""

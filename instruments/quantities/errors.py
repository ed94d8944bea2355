"""The error of a number, unit or table that cannot be read."""


class QuantityError(ValueError):
    """Its text tells the user what is wrong and how to mend it."""

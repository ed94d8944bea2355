"""Customers, the catalogue of models, the register and reference standards."""

__version__ = "1.0.0"  # of all Taratura; it is here because every other package may import this one

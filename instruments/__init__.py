"""Customers, the catalogue of models, the register and reference standards."""

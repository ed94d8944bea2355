"""Data and its constraints."""

"""Data and its constraints."""

from certificates.models import laboratory, scope

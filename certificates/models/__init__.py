"""Data and its constraints."""

from certificates.models import calibrations, laboratory, scope

"""Data and its constraints."""

from certificates.models import calibrations, certificates, laboratory, scope, seal_keys

"""Data and its constraints."""

from certificates.models import calibrations, certificates, laboratory, readings_files, recalls, scope, seal_keys

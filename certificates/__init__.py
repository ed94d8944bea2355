"""The laboratory, its calibrations and the certificates that it issues."""

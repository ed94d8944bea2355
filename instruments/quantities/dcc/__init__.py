"""PTB's Digital Calibration Certificate: reading a supplier's, and the D-SI notation of units."""

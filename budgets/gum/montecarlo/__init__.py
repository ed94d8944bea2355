"""The propagation of distributions (JCGM 101)."""

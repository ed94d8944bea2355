"""A whole lab in one file, which restores to either database. docs/operations.md describes the format."""

"""Procedures as data: a test point and its readings become a plain budget document and an outcome. No Django."""

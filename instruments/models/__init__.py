"""Data and its constraints."""

from instruments.models import catalogue, customers, jobs, register, rights, search_keys, standards, uploads

"""Data and its constraints."""

from instruments.models import catalogue, customers, jobs, rights, uploads

"""Data and its constraints."""

from labsite.models import idempotency, people, tokens, webhooks

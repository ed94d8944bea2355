"""`taratura password USER`: for the manager who has forgotten theirs."""

import secrets
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from labsite.management.users import named_user
from labsite.services.people import set_password


class Command(BaseCommand):
    help = "Give a user a new temporary password, print it, and end any lock-out."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", metavar="USER")

    def handle(self, *args: Any, username: str, **options: Any) -> str:
        password = secrets.token_urlsafe(12)
        set_password(named_user(username), password, by=None)
        return password

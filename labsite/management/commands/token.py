"""`taratura token USER`: prints a new API token and nothing else."""

from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from labsite.management.users import named_user
from labsite.services.tokens import create_token

MAX_DAYS = 36_500


class Command(BaseCommand):
    help = "Print a new API token for a user. Send it as 'Authorization: Bearer TOKEN'."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", metavar="USER")
        parser.add_argument("--name", default="Command line", help="what will use it")
        parser.add_argument("--read-only", action="store_true")
        parser.add_argument("--days", type=int, help="expire after this many days")

    def handle(self, *args: Any, username: str, name: str, read_only: bool, days: int | None, **options: Any) -> str:
        if days is not None and not 1 <= days <= MAX_DAYS:
            raise CommandError(f"--days takes a number from 1 to {MAX_DAYS}.")
        expires_at = timezone.now() + timedelta(days=days) if days else None
        try:
            return create_token(user=named_user(username), name=name, read_only=read_only, expires_at=expires_at)[1]
        except PermissionDenied as error:
            raise CommandError(f"{username} is deactivated or has no role.") from error
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error

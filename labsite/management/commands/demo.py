"""`taratura demo`: fills an empty laboratory with made-up records, and prints how to log in."""

import secrets
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command

from certificates.models.laboratory import Laboratory
from labsite.data_folder import data_folder, keep_secret
from labsite.demo import make_demo


class Command(BaseCommand):
    help = "Fill an empty data folder with a made-up laboratory, and print its logins."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0, skip_checks=True)
        laboratory = Laboratory.objects.first()
        if laboratory and not laboratory.is_demo:
            raise CommandError(
                f"{data_folder()} holds a real laboratory. For the demo, set TARATURA_DATA to another folder."
            )
        password = keep_secret("demo-password", "-".join(secrets.token_hex(2) for _ in range(4)))
        if laboratory is None:
            self.stderr.write("Making the demo laboratory. This happens once.", str)
            make_demo(password=password)
        self.stdout.write("This is a demo: all its data is made up.")
        self.stdout.write("  Users:    manager, reviewer, technician, viewer")
        self.stdout.write(f"  Password: {password}")

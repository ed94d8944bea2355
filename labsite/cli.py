"""The `taratura` command: Django's management commands on our settings."""

import os
import sys

from django.core.management import execute_from_command_line

from labsite.data_folder import prepare_data_folder

NEED_NO_LAB = {"evaluate", "readings", "verify", "validate", "help", "--help", "-h", "version", "--version"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
    if sys.argv[1:] and sys.argv[1] not in NEED_NO_LAB:
        try:
            prepare_data_folder()
        except OSError as error:
            sys.exit(f"The data folder cannot be written ({error}). Set TARATURA_DATA to one that can.")
    execute_from_command_line(["taratura", *sys.argv[1:]])

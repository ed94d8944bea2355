"""Django's `makemessages`, set for this project's catalogue. `scripts/translate` runs it."""

from django.core.management import CommandParser
from django.core.management.commands import makemessages

NOT_THE_PRODUCT = ["benchmarks", "data", "dist", "docs", "examples", "tests"]


class Command(makemessages.Command):
    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=N_"]
    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]  # a guess could be a wrong term

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.set_defaults(no_location=True, no_obsolete=True, no_wrap=True, ignore_patterns=NOT_THE_PRODUCT)

"""Checks a certificate's PDF with nothing but the file: its seal, its signer, and its results."""

from enum import IntEnum
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from certificates.documents import proof
from certificates.documents.keys import Signer, UnusableKey, read_signers
from certificates.documents.seal import BrokenSeal, Seal, open_seal
from certificates.services.seal_keys import is_known_signer
from instruments import __version__

MAX_BYTES = 200_000_000
MOST_DIFFERENCES = 20


class Exit(IntEnum):
    VERIFIED = 0
    ALTERED = 1
    UNREADABLE = 2
    UNKNOWN_SIGNER = 3
    NO_BUDGETS = 4
    RESULTS_DIFFER = 5


class Command(BaseCommand):
    help = (
        "Checks a certificate's seal and recomputes its results. Exit 0: intact, from a known signer, and recomputed; "
        "1: altered; 2: a file cannot be read; 3: unknown signer; 4: intact, with no budgets; 5: results differ."
    )
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE.pdf")
        parser.add_argument(
            "--trust",
            action="append",
            default=[],
            metavar="FILE",
            help="the X.509 certificate (PEM or DER) of a laboratory's key, or of an authority that vouches for it",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        trusted = [signer for name in options["trust"] for signer in _signers(name)]
        try:
            seal = open_seal(_content(options["file"]), trusted)
        except BrokenSeal as broken:
            self._say(f"ALTERED. {broken}")
            raise CommandError("Do not rely on this file.", returncode=Exit.ALTERED) from broken
        is_known = self._report_seal(seal)
        outcome, conclusion = self._recompute(seal)
        if not is_known:
            advice = (
                "The signer is unknown. Get the laboratory's public key from the laboratory, and pass it to --trust."
            )
            raise CommandError(advice, returncode=Exit.UNKNOWN_SIGNER)
        if outcome:
            raise CommandError(conclusion, returncode=outcome)
        self._say(conclusion)

    def _report_seal(self, seal: Seal) -> bool:
        signer = seal.signer
        known = "by --trust" if seal.is_trusted else "to this installation" if is_known_signer(signer) else ""
        self._say("Seal:        intact, over the whole file")
        self._say(f"Sealed by:   {signer.name}")
        self._say(f"Key:         {'self-signed' if signer.is_self_signed else f'issued by {signer.issuer}'}")
        self._say(f"Fingerprint: {signer.fingerprint}")
        if seal.sealed_at:
            self._say(f"Sealed at:   {seal.sealed_at:%Y-%m-%d %H:%M %z}, by the signer's clock")
        self._say(f"Signer:      {f'known {known}' if known else 'UNKNOWN'}")
        return bool(known)

    def _recompute(self, seal: Seal) -> tuple[Exit, str]:
        try:
            budgets = proof.read_budgets(seal.attachments[proof.NAME]) if proof.NAME in seal.attachments else None
        except (ValueError, RecursionError):
            return Exit.RESULTS_DIFFER, f"Taratura {__version__} cannot read the budgets. Try a later version."
        if not budgets or not budgets.points:
            self._say("Results:     not recomputed")
            return Exit.NO_BUDGETS, "The file is intact, but carries no budgets to recompute."
        differences = [difference for entry in budgets.points for difference in proof.recompute(entry)]
        differing = len({difference.point for difference in differences})
        versions = f"issued with Taratura {budgets.software_version}, recomputed with Taratura {__version__}"
        self._say(f"Certificate: {budgets.certificate}")
        self._say(f"Results:     {len(budgets.points) - differing} of {len(budgets.points)} agree ({versions})")
        for each in differences[:MOST_DIFFERENCES]:
            self._say(f"  {each.point}, {each.figure}: issued {each.issued}, recomputed {each.recomputed}")
        if differences:
            return Exit.RESULTS_DIFFER, f"The results differ: {versions}."
        return Exit.VERIFIED, "Verified. Only the laboratory can say whether it has since been replaced or withdrawn."

    def _say(self, line: str) -> None:
        """Some of it is the file's text, which must not steer the terminal."""
        self.stdout.write("".join(filter(str.isprintable, line)))


def _content(name: str) -> bytes:
    try:
        with Path(name).open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.", returncode=Exit.UNREADABLE) from error
    if len(content) > MAX_BYTES:
        raise CommandError(f"{name} is larger than {MAX_BYTES // 10**6} MB.", returncode=Exit.UNREADABLE)
    return content


def _signers(name: str) -> list[Signer]:
    try:
        return read_signers(_content(name))
    except UnusableKey as error:
        raise CommandError(f"{name}: {error}", returncode=Exit.UNREADABLE) from error

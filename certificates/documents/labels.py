"""Labels to stick on calibrated items: A4 sheets of 24, each 70 × 37 mm."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.template.loader import render_to_string

from certificates.documents.qr import qr_code
from certificates.documents.snapshot import Snapshot
from certificates.documents.wording import Wording
from instruments.records.pdf import render_pdf

PER_SHEET = 24
STYLESHEET = Path(__file__).with_name("labels.css")


def label_sheets(snapshots: Iterable[Snapshot], *, start: int = 1) -> bytes:
    """`start` is the first free place on a sheet that is partly used, counted along the rows."""
    labels: list[dict[str, Any] | None] = [None] * (start - 1)
    assets = {}
    for snapshot in snapshots:
        code = snapshot.verification_url and f"{len(labels)}.svg"
        if code:
            assets[code] = qr_code(snapshot.verification_url)
        labels.append(_label(snapshot) | {"code": code})
    sheets = [labels[first : first + PER_SHEET] for first in range(0, len(labels), PER_SHEET)]
    html = render_to_string("certificates/print/labels.html", {"sheets": sheets})
    return render_pdf(html, stylesheet=STYLESHEET.read_text(encoding="utf-8"), assets=assets)


def _label(snapshot: Snapshot) -> dict[str, Any]:
    """An item that did not simply pass says so, since a label alone is read as leave to use it."""
    say, item, decision = Wording(snapshot.options), snapshot.item, snapshot.runs[-1].decision
    cautions = [say[decision]] if decision and decision != "pass" else []
    cautions += [say["label_limited"]] if snapshot.limited else []
    facts = [
        (say["certificate"], snapshot.number),
        (say["calibrated"], snapshot.measured_on),
        (say["due"], snapshot.due_on),
        (say["serial_number"], item.serial_number) if item.serial_number else (say["asset_tag"], item.asset_tag),
    ]
    return {
        "laboratory": snapshot.laboratory.name,
        "item": item.name,
        "facts": [(name.texts[0], str(value)) for name, value in facts if value],
        "is_crowded": len(snapshot.number) > 16 or len(item.serial_number or item.asset_tag) > 24,
        "caution": " · ".join(caution.texts[0] for caution in cautions),
    }

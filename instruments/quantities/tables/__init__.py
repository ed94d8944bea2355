"""The accuracy tables and tolerance classes that come with Taratura. Their rows are the CSV files beside this one."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from instruments.quantities.accuracy.checks import NUMBERS
from instruments.quantities.accuracy.classes import named_with_class
from instruments.quantities.accuracy.names import name_key, unknown_model
from instruments.quantities.accuracy.rows import Row, Table
from instruments.quantities.messages import N_


@dataclass(frozen=True)
class ShippedModel:
    key: str  # names its file, and finds the lab's copy at an upgrade
    maker: str
    name: str
    kind: str
    source: str
    checked: str
    aliases: tuple[str, ...] = ()
    caution: str = ""
    reach: tuple[int, int] | None = None

    @property
    def file(self) -> Path:
        return Path(__file__).with_name(f"{self.key}.csv")


_MULTIMETER = N_("Digital multimeter")
_VENDORS_COPIES = N_("Vendors' copies of the standard, not the standard itself.")
_EACH_OTHER = N_("The copies were checked against each other.")
_3458A_SOURCE = N_(
    "Calibration Manual, edition 6. Its temperature band lies around the last adjustment, taken here as 23 °C."
)
_3458A_CHECKED = N_("Checked against data sheet 5965-4971E.")
_3458A_CAUTION = N_(
    "These limits are relative to the standards that the meter was calibrated against. As an absolute standard, "
    "add the uncertainty of its own calibration, from its certificate."
)

SHIPPED = (
    ShippedModel(
        "keysight-34401a",
        "HP",
        "34401A",
        _MULTIMETER,
        source=N_("User's Guide 34401-90004, edition 10."),
        checked=N_("Checked against edition 7, and against 48 limits of the service guide."),
        aliases=("Agilent 34401A", "Keysight 34401A", "Hewlett-Packard 34401A", "34401A"),
        reach=(0, 55),
    ),
    ShippedModel(
        "keysight-34461a",
        "Keysight",
        "34461A",
        _MULTIMETER,
        source=N_(
            "A transcription of data sheet 5991-1983EN. Its temperature band lies around the last adjustment, taken "
            "here as 23 °C. Above 5 A, its 2 mA per ampere is taken on the whole reading, the wider of two readings "
            "of that footnote."
        ),
        checked=N_("Only DC voltage was checked."),
        aliases=("Agilent 34461A", "34461A"),
    ),
    ShippedModel(
        "keysight-3458a",
        "Keysight",
        "3458A",
        _MULTIMETER,
        source=_3458A_SOURCE,
        checked=_3458A_CHECKED,
        aliases=("HP 3458A", "Agilent 3458A", "3458A"),
        caution=_3458A_CAUTION,
    ),
    ShippedModel(
        "keysight-3458a-option-002",
        "Keysight",
        "3458A option 002",
        _MULTIMETER,
        source=_3458A_SOURCE,
        checked=_3458A_CHECKED,
        aliases=("HP 3458A option 002", "Agilent 3458A option 002", "3458A option 002", "3458A-002"),
        caution=_3458A_CAUTION,
    ),
    ShippedModel(
        "keithley-2000",
        "Keithley",
        "2000",
        _MULTIMETER,
        source=N_("Specifications, revision E."),
        checked=N_("Checked against the one-year verification limits."),
        aliases=("Keithley Model 2000",),
        reach=(0, 50),
    ),
    ShippedModel(
        "fluke-5520a",
        "Fluke",
        "5520A",
        N_("Multi-product calibrator"),
        source=N_(
            "A transcription of the service manual. Its temperature band lies around the last adjustment, taken here "
            "as 23 °C."
        ),
        checked=N_("Only the 90-day DC voltage was checked."),
        aliases=("5520A",),
    ),
    ShippedModel(
        "fluke-87v",
        "Fluke",
        "87V",
        N_("Handheld multimeter"),
        source=N_("The user's manual, as quoted by others; DC voltage only."),
        checked=N_("Checked against its calibration limits."),
        aliases=("87V",),
        reach=(18, 28),
    ),
    ShippedModel(
        "iec-60751", "IEC", "60751", N_("Classes of platinum resistance thermometers"), _VENDORS_COPIES, _EACH_OTHER
    ),
    ShippedModel(
        "iec-60584", "IEC", "60584", N_("Classes of thermocouples"), _VENDORS_COPIES, _EACH_OTHER, ("IEC 60584-1",)
    ),
    ShippedModel("oiml-r111", "OIML", "R111", N_("Classes of weights"), _VENDORS_COPIES, _EACH_OTHER, ("OIML R111-1",)),
    ShippedModel("en-837", "EN", "837", N_("Classes of pressure gauges"), _VENDORS_COPIES, _EACH_OTHER, ("EN 837-1",)),
)


def _row(cells: dict[str, str]) -> Row:
    values: dict[str, Any] = {
        name: Decimal(text) if name in NUMBERS else int(text) if name == "interval_days" else text
        for name, text in cells.items()
        if text
    }
    return Row(**values)


@cache
def load(model: ShippedModel) -> Table:
    with model.file.open(encoding="utf-8", newline="") as file:
        rows = tuple(map(_row, csv.DictReader(file)))
    return Table(
        name=f"{model.maker} {model.name}",
        rows=rows,
        aliases=model.aliases,
        source=model.source,
        checked=model.checked,
        caution=model.caution,
        reach=(Decimal(model.reach[0]), Decimal(model.reach[1])) if model.reach else None,
    )


_BY_NAME = {name: model for model in SHIPPED for name in (f"{model.maker} {model.name}", *model.aliases)}
_BY_KEY = {name_key(name): model for name, model in _BY_NAME.items()}


def _find(name: str) -> Table | None:
    return load(model) if (model := _BY_KEY.get(name_key(name))) else None


def shipped_table(name: str) -> Table:
    """By name or alias, which may end in a class.

    >>> shipped_table("agilent 34401a").name, shipped_table("OIML R111 class F1").accuracy_class
    ('HP 34401A', 'class F1')
    """
    if table := named_with_class(name, _find):
        return table
    raise unknown_model(name, _BY_NAME)

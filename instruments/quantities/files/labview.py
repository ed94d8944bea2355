"""LabVIEW measurement files (LVM), which declare their separator, decimal mark and units."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from instruments.quantities.files.lines import Row

SIGNATURE = "LabVIEW Measurement"


@dataclass
class LabVIEWHeaders:
    above: list[Row] = field(default_factory=list)
    units: list[str] = field(default_factory=list)

    @property
    def decimal(self) -> str | None:
        marks = (cells[1] for _line, cells in self.above if cells[0] == "Decimal_Separator" and len(cells) > 1)
        return next((mark for mark in marks if mark in (".", ",")), None)

    def strip(self, rows: Iterator[Row]) -> Iterator[Row]:
        """The rows outside the file's header and its segments' headers."""
        inside = False
        for row in rows:
            key = row[1][0]
            inside = (inside and key != "X_Value") or key in (SIGNATURE, "Channels", "Notes", "***Start_Special***")
            if not inside:
                yield row
            elif key.startswith("***End"):
                inside = False
            elif len(self.above) < 100:
                self.above.append(row)
                if key == "Y_Unit_Label":
                    self.units = ["", *row[1][1:]]


def declared_separator(text: str) -> str | None:
    match = re.match(rf"{SIGNATURE}.*\n(?:.*\n){{0,5}}?Separator([\t,;])(?:Tab|Comma)", text[:2000])
    return match[1] if match else None

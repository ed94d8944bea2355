"""The most that is read. Each is checked before the work that it bounds."""

from instruments.quantities.files.choices import FileError
from instruments.quantities.messages import _

MEGABYTE = 1024 * 1024
MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 300 * MEGABYTE
MAX_READINGS = 1_000_000
MAX_LINES = 2_500_000  # a terminal's log has a command between any two readings
MAX_COLUMNS = 1_000
MAX_CELLS = 25_000_000  # blank ones between filled ones count


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise FileError(
            _("The file is larger than %(limit)s MB. Split it, or keep only the columns that you need.")
            % {"limit": MAX_BYTES // MEGABYTE}
        )


def require_extent(*, lines: int = 0, columns: int = 0, cells: int = 0) -> None:
    if lines > MAX_LINES:
        raise FileError(_("The file has more than %(limit)s lines. Split it.") % {"limit": grouped(MAX_LINES)})
    if columns > MAX_COLUMNS:
        raise FileError(
            _("The table has more than %(limit)s columns. Keep only those that you need.")
            % {"limit": grouped(MAX_COLUMNS)}
        )
    if cells > MAX_CELLS:
        raise FileError(
            _("The table spans more than %(limit)s cells. Keep only the rows and columns that you need.")
            % {"limit": grouped(MAX_CELLS)}
        )


def require_readings(count: int) -> None:
    if count > MAX_READINGS:
        raise FileError(
            _("A series holds at most %(limit)s readings. Split the file.") % {"limit": grouped(MAX_READINGS)}
        )


def grouped(count: int) -> str:
    return f"{count:,}".replace(",", " ")

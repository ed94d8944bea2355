"""Which stored customer and instrument a row of an import names, found without a query for each row."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import F
from django.db.models.functions import Upper
from django.utils.translation import gettext as _

from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.quantities.files.words import key_of
from instruments.services.register_columns import FileRow, heading

Mark = tuple[Any, ...]
_MARKS = {"external_id": F("external_id"), "asset_tag": Upper("asset_tag"), "serial_number": Upper("serial_number")}
_BATCH = 900


class Owners:
    """Customers by name, whatever its case and punctuation. A name that none has is a new customer."""

    def __init__(self) -> None:
        self.new: list[Customer] = []
        self._known: defaultdict[str, list[Customer]] = defaultdict(list)
        for customer in Customer.objects.only("name", "retired"):
            self._known[key_of(customer.name)].append(customer)

    def named(self, name: str, errors: list[str]) -> Customer:
        found = self._known[key_of(name)]
        if not found:
            found.append(Customer(name=name))
            self.new += found
        in_use = [customer for customer in found if not customer.retired] or found
        if len(in_use) > 1:
            errors.append(_("Several customers are called “%(name)s”. Rename one of them.") % {"name": name})
        if len(name) > 200 or not key_of(name):
            errors.append(_("An owner's name needs letters or digits, and 200 characters at most."))
        return in_use[0]


class Matcher:
    def __init__(self, rows: Sequence[FileRow]) -> None:
        self._stored: dict[Mark, Instrument] = {}
        self._lines: dict[Mark, int] = {}
        for name, key in _MARKS.items():
            texts = {row.values[name] for row in rows if name in row.values}
            # SQLite's UPPER knows only ASCII.
            keys = list(texts | {text.upper() for text in texts} | {text.encode().upper().decode() for text in texts})
            among = Instrument.objects.select_related("model", "owner").exclude(**{name: ""}).alias(key=key)
            for start in range(0, len(keys), _BATCH):
                for instrument in among.filter(key__in=keys[start : start + _BATCH]).order_by():
                    self._stored |= dict.fromkeys(_marks(instrument), instrument)

    def stored(self, row: FileRow) -> Instrument | None:
        """By its external id, else its owner's asset tag, else its owner, model and serial number."""
        named = (self._stored.get(mark) for mark in _marks(Instrument(**row.values)))
        return next(filter(None, named), None)

    def clashes(self, instrument: Instrument, line: int) -> list[str]:
        """With another stored instrument, or with an earlier line."""
        for mark in _marks(instrument):
            other, first = self._stored.get(mark), self._lines.setdefault(mark, line)
            if other and other.pk != instrument.pk:
                message = _("%(column)s: %(other)s already has this.")
                return [message % {"column": heading(mark[0]), "other": other}]
            if first != line:
                message = _("%(column)s: line %(line)s already has this.")
                return [message % {"column": heading(mark[0]), "line": first}]
        return []


def _marks(instrument: Instrument) -> Iterator[Mark]:
    """What no two instruments share."""
    owner = instrument.owner and (instrument.owner.pk or instrument.owner.name)
    if instrument.external_id:
        yield "external_id", instrument.external_id
    if instrument.asset_tag:
        yield "asset_tag", owner, instrument.asset_tag.upper()
    if instrument.serial_number:
        kind = instrument.model_id or key_of(instrument.description)
        yield "serial_number", owner, kind, instrument.serial_number.upper()

"""Reading the trail a page at a time, newest first. Nothing is counted, and no page costs more than the first."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from instruments.records.access import Access, require
from labsite.audit.entries import Action, Entry, Source
from labsite.audit.sources import sources

MOMENT = "%Y%m%d%H%M%S%f"


class Position(NamedTuple):
    """An entry's place in the order of the whole trail."""

    at: datetime
    source: int
    id: int

    def __str__(self) -> str:
        return f"{self.at.astimezone(UTC):{MOMENT}}-{self.source}-{self.id}"

    @classmethod
    def parse(cls, cursor: str) -> "Position":
        at, source, row = cursor.split("-")
        return cls(datetime.strptime(at, MOMENT).replace(tzinfo=UTC), int(source), int(row))


@dataclass(frozen=True)
class Selection:
    since: datetime | None = None
    before: datetime | None = None
    user: int | None = None
    kind: str = ""
    record_id: int | None = None
    action: str = ""


def read_trail(
    *, user: User, selection: Selection, after: Position | None = None, size: int
) -> tuple[list[Entry], Position | None]:
    """A page, and where the next one starts if there is one."""
    require(user, Access.ADMINISTER)
    found: list[Position] = []
    for number, source in enumerate(sources()):
        rows = _selected(source, selection).filter(_following(after, source, number))
        newest = rows.order_by(f"-{source.at}", "-pk").values_list(source.at, "pk")[: size + 1]
        found += [Position(at, number, row) for at, row in newest]
    page = sorted(found, reverse=True)[:size]
    return _entries(page), page[-1] if len(found) > size else None


def _selected(source: Source, selection: Selection) -> QuerySet[Any]:
    if selection.kind not in ("", source.kind) or selection.action not in ("", *source.actions):
        return source.rows.none()
    conditions = {
        f"{source.at}__gte": selection.since,
        f"{source.at}__lt": selection.before,
        source.by: selection.user,
        source.record: selection.record_id,
        **(source.actions[Action(selection.action)] if selection.action else {}),
    }
    return source.rows.filter(**{name: value for name, value in conditions.items() if value is not None})


def _following(after: Position | None, source: Source, number: int) -> Q:
    if after is None:
        return Q()
    earlier, no_later = Q((f"{source.at}__lt", after.at)), Q((f"{source.at}__lte", after.at))
    if number == after.source:
        return no_later & (earlier | Q(pk__lt=after.id))
    return no_later if number < after.source else earlier


def _entries(page: list[Position]) -> list[Entry]:
    ids = defaultdict(list)
    for position in page:
        ids[position.source].append(position.id)
    read = {number: dict(sources()[number].read(sources()[number], rows)) for number, rows in ids.items()}
    return [read[position.source][position.id] for position in page]

"""Which points draw on which others' readings, so that saving one reading costs no more than it must."""

from collections.abc import Iterable

from budgets.procedures.blanks import blanks_of
from budgets.procedures.blanks.base import Blank
from budgets.procedures.definition import Definition, Section


def affected_by(definition: Definition, key: str) -> list[str]:
    """The points to evaluate again once this one's entry has changed, itself first."""
    changed = definition.by_key[key]
    affected = {key: None}
    for section in definition.sections:
        blanks = [blank for blank in blanks_of(section) if blank.looks_elsewhere]
        for point in section.points if blanks else ():
            sources = (source for blank in blanks for source in blank.draws_on(definition, point))
            if any(source is part for source in sources for part in changed):
                affected[point.key] = None
    return list(affected)


def needed_for(definition: Definition, keys: Iterable[str]) -> set[str]:
    """The points whose entries it takes to evaluate these."""
    needed = set(keys)
    waiting = list(needed)
    blanks: dict[str, list[Blank]] = {}
    whole: set[str] = set()
    # Followed all the way, because a curve draws on the points' estimates, and those on further readings.
    while waiting:
        section, point = definition.by_key[waiting.pop()]
        if section.key not in blanks:
            blanks[section.key] = list(blanks_of(section))
        for source in (source for blank in blanks[section.key] for source in blank.draws_on(definition, point)):
            if not isinstance(source, Section):
                fresh = {source.key} - needed
            elif source.key not in whole:
                whole.add(source.key)
                fresh = {each.key for each in source.points} - needed
            else:
                continue
            needed |= fresh
            waiting += fresh
    return needed

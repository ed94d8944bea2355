"""ISO 3166-1 codes, from the time zone database. PTB's rules for a DCC want the laboratory's."""

from functools import cache
from importlib.resources import files


@cache
def _table(name: str) -> list[list[str]]:
    lines = files("tzdata").joinpath("zoneinfo", name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def is_country(code: str) -> bool:
    """
    >>> is_country("GB"), is_country("UK")
    (True, False)
    """
    return any(row[0] == code for row in _table("iso3166.tab"))


def country_of(time_zone: str) -> str:
    """
    >>> country_of("Europe/Zurich"), country_of("UTC")
    ('CH', '')
    """
    return next((row[0] for row in _table("zone.tab") if row[2] == time_zone), "")

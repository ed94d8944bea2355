"""Links from a stored budget's contributions to the records that they were looked up in."""

from typing import Any

from django.urls import NoReverseMatch, reverse
from django.utils.translation import gettext as _

from budgets.presentation.table import Json, Source
from instruments.services.tables import find_model


def sources_of(result: Json) -> list[Source]:
    origins = [each["origin"] for each in result["outputs"][0]["contributions"]]
    return [Source(links=_links(origin) if isinstance(origin, dict) else ()) for origin in origins]


def _links(origin: dict[str, Any]) -> list[tuple[str, str]]:
    """An imported document may hold any origin at all."""
    links = []
    pages = {"series": _("Series"), "instrument": _("Instrument")}
    if (kind := str(origin.get("kind"))) in pages:
        try:
            links.append((pages[kind], reverse(f"{kind}-detail", args=[origin.get("id")])))
        except NoReverseMatch:
            return []
    if isinstance(name := origin.get("model"), str) and name.isprintable() and (model := find_model(name[:300])):
        links.append((_("Accuracy table"), model.get_absolute_url()))
    return links

"""The side bar, and what every template knows of the user and the lab."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certificates.models.laboratory import Laboratory
from instruments.records.access import Access, may

MENU = [
    ("", Access.READ, [(_("Dashboard"), "dashboard")]),
    (_("Work"), Access.READ, [(_("Calibrations"), "calibration-list"), (_("Certificates"), "certificate-list")]),
    (
        _("Equipment"),
        Access.READ,
        [
            (_("Instruments"), "instrument-list"),
            (_("Standards"), "standard-list"),
            (_("Catalogue"), "model-list"),
            (_("Customers"), "customer-list"),
        ],
    ),
    (
        _("Metrology"),
        Access.READ,
        [
            (_("Procedures"), "procedure-list"),
            (_("Budgets"), "budget-list"),
            (_("Series"), "series-list"),
            (_("Calculators"), "calculator-list"),
        ],
    ),
    (
        _("Administration"),
        Access.ADMINISTER,
        [
            (_("Laboratory"), "laboratory"),
            (_("People"), "user-list"),
            (_("Webhooks"), "webhook-list"),
            (_("Audit trail"), "audit-trail"),
            (_("Validation"), "validation"),
        ],
    ),
]


BELONGS_UNDER = {"recalls": "/standards/"}


def navigation(request: HttpRequest) -> dict[str, Any]:
    """The callables run only when a template uses them, so a fragment costs no queries.

    The address marks the current link, unless the page names another's route as `menu_item`.
    """
    user = getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        return {}
    allowed = {access.value: may(user, access) for access in Access}

    def menu() -> list[dict[str, Any]]:
        return [
            {"title": title, "links": [_link(request, *link) for link in links]}
            for title, access, links in MENU
            if allowed[access]
        ]

    return {"may": allowed, "menu": menu, "site_laboratory": Laboratory.objects.only("name", "is_demo").first}


def _link(request: HttpRequest, label: Any, name: str) -> dict[str, Any]:
    url = reverse(name)
    path = BELONGS_UNDER.get(request.path.split("/")[1], request.path)
    return {"label": label, "name": name, "url": url, "current": path == url or (url != "/" and path.startswith(url))}

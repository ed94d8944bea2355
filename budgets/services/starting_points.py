"""Documents to start a budget from: a published example, or stored series."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from budgets.gum.statistics import pooled_s
from budgets.models.series import Series
from budgets.services.series_readings import require_paired, values_in
from budgets.validation.cases import Case, load_cases
from instruments.quantities.units import convert

SHELVES = [  # each with the beginnings of its cases' names
    (gettext_lazy("The GUM's worked examples"), ("gum-h",)),
    (gettext_lazy("Calibration, from EA-4/02"), ("ea-",)),
    (gettext_lazy("Monte Carlo, from JCGM 101"), ("jcgm101-",)),
    (gettext_lazy("Conformity and risk"), ("jcgm106-", "ilac-", "z540-", "deaver-")),
    (gettext_lazy("Chemical analysis"), ("quam-", "eurachem-")),
    (gettext_lazy("Calibration curves"), ("iso28037-", "strd-norris", "strd-pontius")),
    (gettext_lazy("Single clauses of the GUM"), ("gum-4", "gum-5", "gum-g")),
]


def gallery() -> list[tuple[str, list[Case]]]:
    # Shorter numbers first, so that S2 comes before S10.
    cases = sorted(
        load_cases(), key=lambda case: (len(case.name.split("-")[1]) * case.name.startswith("ea"), case.name)
    )
    return [(str(shelf), [case for case in cases if case.name.startswith(names)]) for shelf, names in SHELVES]


def examples() -> dict[str, Case]:
    return {case.name: case for _shelf, cases in gallery() for case in cases}


def example_document(case: Case) -> dict[str, Any]:
    return {"title": case.title, "note": case.source} | case.budget


def series_document(series: Sequence[Series], use: str) -> dict[str, Any]:
    """`use` is `set` (taken together), `groups` (ANOVA) or `pooled` (the first, with the s of all).

    Raises QuantityError if groups or pooled series do not share a kind of unit.
    """
    first = series[0]
    component: dict[str, Any]
    if use in ("groups", "pooled"):
        names = ", ".join(each.name for each in series)
        if use == "groups":
            values = [values_in(each, first.unit).tolist() for each in series]
            component = {"kind": "groups", "values": values, "note": _("Copied from %(names)s.") % {"names": names}}
        else:
            s, dof = pooled_s([(convert(each.s or 0, each.unit, first.unit), each.n) for each in series])
            component = {"kind": "series", "series": first.pk, "pooled_s": s, "pooled_dof": dof}
            component["note"] = _("s is pooled from %(names)s.") % {"names": names}
        inputs = [{"symbol": "x", "name": first.name, "unit": first.unit, "components": [component]}]
    else:
        require_paired(series if use == "set" else [])
        together = {"set": _("together")} if use == "set" else {}
        inputs = [
            {
                "symbol": f"x{number}" if len(series) > 1 else "x",
                "name": each.name,
                "unit": each.unit,
                "components": [{"kind": "series", "series": each.pk} | together],
            }
            for number, each in enumerate(series, 1)
        ]
    model = "\n".join(f"y{str(each['symbol'])[1:]} = {each['symbol']}" for each in inputs)
    outputs = [{"symbol": f"y{str(each['symbol'])[1:]}"} for each in inputs]
    return {"title": first.name, "model": model, "outputs": outputs, "inputs": inputs}

"""What is said of an output beside its table: its uncertainty, the Monte Carlo run and its conformity."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from budgets.presentation.figures import amount, estimate, figure, percent, probability
from budgets.presentation.table import Json

Fact = tuple[str, str]


def coverage_text(output: Json) -> str:
    k = f"{output['k']:.2f}"
    if output["probability"] is None:
        return f"k\u00a0=\u00a0{k}"
    return _("%(k)s, coverage probability %(p)s") % {"k": f"k\u00a0=\u00a0{k}", "p": probability(output["probability"])}


def uncertainty_facts(output: Json) -> Iterator[Fact]:
    unit = output["unit"]
    yield _("Expanded uncertainty U"), amount(output["U"], unit)
    if output["U_calculated"] < output["U"]:
        yield _("U before it was raised to the CMC"), amount(output["U_calculated"], unit)
    if output["u_first_order"] != output["u"]:
        yield _("u to first order"), amount(output["u_first_order"], unit)
    if output["U_relative"] is not None:
        yield _("U relative to the value"), _relative(output["U_relative"])
    if output.get("U_reduced") is not None:
        yield _("U relative to full scale"), _relative(output["U_reduced"])
    if output["u_type_a"] and output["u_type_b"]:
        yield _("Type A and Type B parts of u"), " · ".join(amount(output[f"u_type_{t}"], unit) for t in "ab")
    if output["worst_case"] is not None:
        yield _("Worst case"), "±" + amount(output["worst_case"], unit)


def gum_interval(output: Json) -> tuple[float, float]:
    """The one that Monte Carlo is compared with, which no CMC widens."""
    return output["value"] - output["U_calculated"], output["value"] + output["U_calculated"]


def monte_carlo_facts(output: Json) -> Iterator[Fact]:
    run, unit = output["monte_carlo"], output["unit"]
    scale = run["u"] or (run["interval"][1] - run["interval"][0]) / 4
    yield _("Mean"), "–" if run["mean"] is None else estimate(run["mean"], scale, unit)
    yield _("Standard uncertainty u"), "–" if run["u"] is None else amount(run["u"], unit)
    yield _("Symmetric interval"), span(run["interval"], scale, unit)
    yield _("Shortest interval"), span(run["shortest"], scale, unit)
    yield _("GUM interval"), span(gum_interval(output), scale, unit)
    yield _("Trials"), f"{run['trials']:,}".replace(",", "\u202f")
    yield _("Seed"), str(run["seed"])


def conformity_facts(output: Json) -> Iterator[Fact]:
    found, unit = output["conformity"], output["unit"]
    yield _("Tolerance"), span((found["lower"], found["upper"]), 0, unit)
    yield _("Guard band"), amount(found["guard_band"], unit)
    yield _("Acceptance interval"), span(found["acceptance"], output["u"] if found["guard_band"] else 0, unit)
    yield _("Probability of conformity"), probability(found["probability_of_conformity"])
    if found["tur"] is not None:
        yield _("Test uncertainty ratio"), figure(found["tur"])
    if found["global_pfa"] is not None:
        yield _("Global risk of false acceptance"), percent(found["global_pfa"], 3)
        yield _("Global risk of false rejection"), percent(found["global_pfr"], 3)


def span(ends: Sequence[float | None], u: float, unit: str | None) -> str:
    low, high = ends
    if low is None:
        return _("None") if high is None else f"≤\u00a0{estimate(high, u, unit)}"
    if high is None:
        return f"≥\u00a0{estimate(low, u, unit)}"
    return f"{estimate(low, u, None)} … {estimate(high, u, unit)}"


def _relative(fraction: float) -> str:
    return f"{figure(fraction * 1e6)}\u00a0ppm" if 0 < fraction < 1e-4 else percent(fraction, 3)

"""A result as plain text: the budget table of EA-4/02, for a terminal or a notebook."""

from collections.abc import Iterator, Sequence
from typing import Any

from instruments.quantities.messages import _

_TEXT_COLUMNS = 4  # the rest are numbers, and are set to the right


def result_as_text(result: dict[str, Any], title: str = "") -> str:
    parts = [title] if title else []
    parts += ["\n".join(_output(output, result["inputs"])) for output in result["outputs"]]
    parts.append(
        "\n".join(f"r({', '.join(pair['between'])}) = {_figure(pair['r'])}" for pair in result["correlations"])
    )
    parts.append(
        "\n".join(
            _("Fit %(number)s: residual s = %(s)s, ν = %(dof)s")
            % {"number": number, "s": _figure(fit["residual_s"]), "dof": _dof(fit["dof"])}
            for number, fit in enumerate(result["fits"])
        )
    )
    parts.append("\n".join(_("Warning (%(code)s) at %(path)s: %(message)s") % each for each in result["warnings"]))
    # What a document names must not move a terminal's cursor or change its colours.
    return "".join(c if c.isprintable() or c == "\n" else " " for c in "\n\n".join(filter(None, parts)))


def _figure(number: float | None, unit: str = "", digits: int = 4) -> str:
    return "–" if number is None else f"{number:.{digits}g} {unit}".rstrip()


def _dof(dof: float | None) -> str:
    return "∞" if dof is None else f"{dof:.4g}"


def _percent(fraction: float | None, places: int = 1) -> str:
    return "–" if fraction is None else f"{100 * fraction:.{places}f} %"


def _output(output: dict[str, Any], inputs: Sequence[dict[str, Any]]) -> Iterator[str]:
    unit = output["unit"]
    rows = [
        [
            *(_("Quantity"), _("Component"), _("Type"), _("Distribution"), _("Estimate"), "u", _("Sensitivity")),
            *(_("Contribution"), "ν", _("Share")),
        ]
    ]
    of_input: dict[str, list[dict[str, Any]]] = {}
    for row in output["contributions"]:
        of_input.setdefault(row["input"], []).append(row)
    for quantity in inputs:
        symbol, estimate = quantity["symbol"], _figure(quantity["value"], quantity["unit"], 12)
        if symbol not in of_input:
            rows.append([symbol, _("Exact"), "", "", estimate, *[""] * 5])
        for row in of_input.get(symbol, ()):
            name = " ".join((row["name"] or row["kind"]).split())
            rows.append(
                [
                    *(symbol, name if len(name) <= 36 else name[:35] + "…", row["type"], row["distribution"], estimate),
                    *(_figure(row["u"], quantity["unit"]), _figure(row["sensitivity"])),
                    *(_figure(row["contribution"], unit), _dof(row["dof"]), _percent(row["share"])),
                ]
            )
            symbol = estimate = ""
    value, u = _figure(output["value"], unit, 12), _figure(output["u"], unit)
    rows.append([output["symbol"], _("Combined"), "", "", value, "", "", u, _dof(output["dof"]), ""])
    yield from _aligned(rows)
    yield ""
    yield from _conclusions(output)


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            cell.ljust(width) if place < _TEXT_COLUMNS else cell.rjust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]
    rule = "─" * len(lines[0])
    return [lines[0], rule, *lines[1:-1], rule, lines[-1]]


def _conclusions(output: dict[str, Any]) -> Iterator[str]:
    unit = output["unit"]
    probability = f", p = {100 * output['probability']:g} %" if output["probability"] else ""
    yield f"{output['symbol']} = {output['statement']}, k = {output['k']:.2f}{probability}"
    if output["u"] != output["u_first_order"]:
        yield _("u includes the second-order terms; without them it is %(u)s.") % {
            "u": _figure(output["u_first_order"], unit)
        }
    if output["U"] != output["U_calculated"]:
        yield _("U is raised to the CMC; as calculated it is %(U)s.") % {"U": _figure(output["U_calculated"], unit)}
    if found := output["monte_carlo"]:
        yield _("Monte Carlo, %(trials)s trials: mean %(mean)s, u = %(u)s") % {
            "trials": found["trials"],
            "mean": _figure(found["mean"], unit, 9),
            "u": _figure(found["u"], unit),
        }
        yield "  " + _("Symmetric interval %(interval)s, shortest %(shortest)s") % {
            key: "[{:.9g}, {:.9g}] {}".format(*found[key], unit).rstrip() for key in ("interval", "shortest")
        }
        if found["validates_gum"]:
            yield "  " + _("It confirms the GUM interval.")
    if found := output["conformity"]:
        yield _("Decision: %(decision)s (%(rule)s, guard band %(w)s); probability of conformity %(p)s, TUR %(tur)s") % (
            found
            | {
                "w": _figure(found["guard_band"], unit),
                "p": _percent(found["probability_of_conformity"], 2),
                "tur": _figure(found["tur"], digits=3),
            }
        )
        if found["global_pfa"] is not None:
            yield "  " + _("Global risk: false acceptance %(pfa)s, false rejection %(pfr)s") % {
                "pfa": _percent(found["global_pfa"], 3),
                "pfr": _percent(found["global_pfr"], 3),
            }

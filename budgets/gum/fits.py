"""Least-squares polynomials (GUM H.3, ISO/TS 28037 clause 6), whose coefficients are correlated inputs."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from pydantic import Field
from scipy import special

from budgets.gum import limits
from budgets.gum.distributions import coverage_factor
from budgets.gum.errors import Caution, caution, refusal
from budgets.gum.scale import read_unit
from budgets.gum.schema import Array, Number, Numbers, Part, Text
from instruments.quantities.messages import _
from instruments.quantities.units import Unit

BAND_POINTS = 101


class Coefficient(Part):
    symbol: Text
    unit: Text = ""
    name: Text = ""


class Fit(Part):
    name: Text = ""
    x: Numbers
    y: Numbers
    u_y: Numbers | None = None
    x0: Number = 0.0
    coefficients: Annotated[list[Coefficient], Field(min_length=1, max_length=limits.COEFFICIENTS)]


@dataclass(frozen=True, slots=True)
class FittedCurve:
    """It is solved in z = (x − centre)/reach, which runs from −1 to 1, and then moved to x0."""

    fit: Fit
    unit: Unit | None  # of y, where the constant term states one and units are checked
    values: Array
    u: Array
    loadings: Array  # rows of unit length, whose products are the coefficients' correlations
    residuals: Array
    residual_s: float | None
    dof: float
    chi_squared: float | None
    in_z: Array  # the coefficients of z, then a column for each independent unit error

    def report(self) -> dict[str, Any]:
        correlation = (self.loadings @ self.loadings.T).clip(-1, 1)
        np.fill_diagonal(correlation, 1)
        return {
            "residual_s": self.residual_s,
            "dof": None if math.isinf(self.dof) else self.dof,
            "residuals": self.residuals.tolist(),
            "correlation": correlation.tolist(),
            "chi_squared": self.chi_squared,
        }

    def plot(self, probability: float) -> dict[str, Any]:
        """The points, and the curve with the expanded uncertainty of each of its values."""
        x = self.fit.x
        curve = np.vander(np.linspace(-1, 1, BAND_POINTS), len(self.values), increasing=True) @ self.in_z
        U = coverage_factor(probability, self.dof) * np.hypot.reduce(curve[:, 1:], axis=1, initial=0)
        band = {"x": np.linspace(x.min(), x.max(), BAND_POINTS).tolist(), "y": curve[:, 0].tolist(), "U": U.tolist()}
        return {"x": x.tolist(), "y": self.fit.y.tolist(), "band": band}

    def cautions(self, path: str) -> list[Caution]:
        found = []
        spare = len(self.residuals) - len(self.values)
        if self.chi_squared and spare and special.chdtrc(spare, self.chi_squared) < 0.05:
            message = _(
                "The points lie further from the curve than their uncertainties explain (χ² = %(chi)s with ν = "
                "%(dof)s). Check u_y, or fit another curve."
            )
            found.append(caution("poor-fit", message % {"chi": f"{self.chi_squared:.3g}", "dof": spare}, path))
        if np.linalg.cond(self.loadings) > 1e11:
            message = _("The coefficients cancel so nearly that digits are lost. Put x0 in the middle of the x values.")
            found.append(caution("ill-conditioned", message, f"{path}.x0"))
        return found


def fit_curve(fit: Fit, *, check_units: bool = True) -> FittedCurve:
    _check(fit)
    x, y, count = fit.x, fit.y, len(fit.coefficients)
    centre, reach = (x.max() + x.min()) / 2, (x.max() - x.min()) / 2 or np.float64(1)
    design = np.vander((x - centre) / reach, count, increasing=True)
    weights = np.ones(len(x)) if fit.u_y is None else 1 / fit.u_y
    q, r = np.linalg.qr(design * weights[:, None])
    if not np.linalg.cond(r) < 1e13:
        raise refusal("x", _("The x values lie too close together for so many coefficients. Fit fewer."))
    errors, shifted = np.linalg.inv(r), y - y[0]
    solution = errors @ (q.T @ (shifted * weights))
    residuals = shifted - design @ solution
    solution[0] += y[0]
    spare = len(x) - count
    s = float(np.hypot.reduce(residuals)) / math.sqrt(spare) if spare else None
    spread = (s or 0.0) if fit.u_y is None else 1.0
    shift, powers = (fit.x0 - centre) / reach, range(count)
    to_x0 = np.array([[math.comb(k, j) * shift ** max(k - j, 0) / reach**j for k in powers] for j in powers])
    values, moved = to_x0 @ solution, to_x0 @ errors
    lengths = np.hypot.reduce(moved, axis=1, initial=0)
    chi_squared = None if fit.u_y is None else float(np.square(residuals * weights).sum())
    if not (np.abs([*values, *(spread * lengths), chi_squared or 0]).max() <= limits.MAGNITUDE and lengths.all()):
        raise refusal("x", _("The coefficients are too large or too small to compute. Change the units."), "overflow")
    stated = fit.coefficients[0].unit
    return FittedCurve(
        fit=fit,
        unit=read_unit(stated, "coefficients.0.unit") if stated and check_units else None,
        values=values,
        u=spread * lengths,
        loadings=moved / lengths[:, None],
        residuals=residuals,
        residual_s=s,
        dof=spare if fit.u_y is None else math.inf,
        chi_squared=chi_squared,
        in_z=np.column_stack([solution, spread * errors]),
    )


def _check(fit: Fit) -> None:
    count = len(fit.coefficients)
    for key, values in (("y", fit.y), ("u_y", fit.u_y)):
        if values is not None and len(values) != len(fit.x):
            raise refusal(key, _("Give one value for each of the %(count)s values of x.") % {"count": len(fit.x)})
    if fit.u_y is not None and fit.u_y.min() < 1 / limits.MAGNITUDE:
        raise refusal(f"u_y.{fit.u_y.argmin()}", _("Each uncertainty must be greater than zero."))
    if len(fit.x) < (needed := count + (fit.u_y is None)):
        raise refusal("x", _("This fit needs at least %(count)s points.") % {"count": needed})
    if len(np.unique(fit.x)) < count:
        raise refusal("x", _("This fit needs at least %(count)s different values of x.") % {"count": count})

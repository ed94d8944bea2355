"""GUM H.1 in Suncal, MetroloPy and GTC, with the nine components and the distributions that our document has.

They get plain numbers in nanometres, and so are spared the work of units. Each function returns u in nanometres.
"""

import math
from typing import Any

import GTC
import metrolopy
import suncal

P = 0.99
U_MEAN, U_RANDOM, U_SYSTEMATIC = 13 / math.sqrt(5), 10 / 2.5705818, 20 / 3


def _suncal_model(*, with_t: bool) -> Any:
    model = suncal.Model("l = ls + d - ls*(da*th + als*dth)")
    model.var("ls").measure(50_000_623).typeb("normal", std=25, degf=18)
    d = model.var("d").measure(215)
    if with_t:
        d.typeb("t", scale=U_MEAN, df=24)
    else:
        d.typeb("normal", std=U_MEAN, degf=24)
    d.typeb("normal", std=U_RANDOM, degf=5).typeb("normal", std=U_SYSTEMATIC, degf=8)
    model.var("als").measure(11.5e-6).typeb("uniform", a=2e-6)
    model.var("th").measure(-0.1).typeb("normal", std=0.2).typeb("arcsine", a=0.5)
    model.var("da").measure(0).typeb("uniform", a=1e-6, degf=50)
    model.var("dth").measure(0).typeb("uniform", a=0.05, degf=2)
    return model


def suncal_first_order() -> float:
    result = _suncal_model(with_t=False).calculate_gum()
    result.expand("l", conf=P)
    return float(result.uncertainty["l"])


def suncal_monte_carlo(trials: int) -> float:
    result = _suncal_model(with_t=True).monte_carlo(trials)
    result.expand("l", conf=P)
    result.expand("l", conf=P, shortest=True)
    return float(result.uncertainty["l"])


def _metrolopy_length() -> Any:
    gummy = metrolopy.gummy
    standard = gummy(50_000_623, 25)
    d = gummy(215, U_MEAN, dof=24) + gummy(0, U_RANDOM) + gummy(0, U_SYSTEMATIC)
    alpha = gummy(metrolopy.UniformDist(center=11.5e-6, half_width=2e-6))
    theta = gummy(-0.1, 0.2) + gummy(metrolopy.ArcSinDist(center=0, half_width=0.5))
    delta_alpha = gummy(metrolopy.UniformDist(center=0, half_width=1e-6))
    delta_theta = gummy(metrolopy.UniformDist(center=0, half_width=0.05))
    length = standard + d - standard * (delta_alpha * theta + alpha * delta_theta)
    length.p = P
    return length


def metrolopy_first_order() -> float:
    length = _metrolopy_length()
    return float(length.U / length.k)


def metrolopy_monte_carlo(trials: int) -> float:
    length = _metrolopy_length()
    length.sim(trials)
    for method in ("symmetric", "shortest"):
        length.cimethod = method
        assert length.cisim[0] < length.xsim
    return float(length.usim)


def gtc_first_order() -> float:
    ureal, root3 = GTC.ureal, math.sqrt(3)
    standard = ureal(50_000_623, 25, 18)
    d = ureal(215, U_MEAN, 24) + ureal(0, U_RANDOM, 5) + ureal(0, U_SYSTEMATIC, 8)
    alpha, theta = ureal(11.5e-6, 2e-6 / root3), ureal(-0.1, 0.2) + ureal(0, 0.5 / math.sqrt(2))
    length = standard + d - standard * (ureal(0, 1e-6 / root3, 50) * theta + alpha * ureal(0, 0.05 / root3, 2))
    GTC.reporting.k_factor(length.df, 100 * P)
    GTC.reporting.budget(length)
    return float(length.u)

"""Plots as SVG, in the product's colours. Import this where it is used: matplotlib is slow to load."""

from io import StringIO

import matplotlib
from django.http import HttpResponse
from matplotlib.figure import Figure

INK, MUTED, LINE = "#17242b", "#566670", "#d9e0e4"
ACCENT, ACCENT_SOFT = "#0b6470", "#bfe0e3"
PASS, WARN, FAIL = "#17703c", "#9a5b00", "#b3261e"

matplotlib.rcParams.update(
    {
        "axes.edgecolor": MUTED,
        "axes.labelcolor": INK,
        "axes.spines.right": False,
        "axes.spines.top": False,
        "font.size": 9,
        "grid.color": LINE,
        "legend.frameon": False,
        "svg.fonttype": "none",
        "svg.hashsalt": "taratura",
        "text.color": INK,
        "text.parse_math": False,  # a $ in a user's label stays a $
        "xtick.color": MUTED,
        "ytick.color": MUTED,
    }
)


def new_figure(width: float = 7.0, height: float = 2.8) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


def to_svg(figure: Figure) -> str:
    out = StringIO()
    figure.savefig(out, format="svg", transparent=True, metadata={"Date": None, "Creator": None})
    return out.getvalue()


def svg_response(figure: Figure) -> HttpResponse:
    """For an <img>. matplotlib styles each shape inline, which the pages' own policy forbids."""
    policy = "default-src 'none'; style-src 'unsafe-inline'"
    return HttpResponse(to_svg(figure), content_type="image/svg+xml", headers={"Content-Security-Policy": policy})

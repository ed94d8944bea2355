"""The statement that fits each coverage factor (ILAC P14, 5.2; EA-4/02, 6.1 and 6.2)."""

from statistics import NormalDist
from typing import NamedTuple

from certificates.documents.figures import printed_figures
from certificates.documents.snapshot import Point, Snapshot
from certificates.documents.wording import Phrase, Wording
from instruments.quantities.numbers import as_decimal, trimmed

MARKS = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖ"
RAISED_MARK = "†"


class Basis(NamedTuple):
    distribution: str  # normal, student, rectangular, trapezoidal or convolution
    probability: float
    k: str = ""  # where it is the same for every point of this basis


def basis_of(point: Point) -> Basis:
    """A t-distribution whose k prints as the normal one is called normal, and needs no degrees of freedom."""
    output, k = point.output, printed_figures(None, None, point.result).k
    if output["coverage_method"] == "fixed":
        return Basis("normal", 2 * NormalDist().cdf(output["k"]) - 1, k)
    probability = output["probability"]
    if output["coverage_method"] in ("normal", "student") and k == f"{NormalDist().inv_cdf((1 + probability) / 2):.2f}":
        return Basis("normal", probability, k)
    return Basis(
        output["coverage_method"], probability, k if output["coverage_method"] in ("normal", "rectangular") else ""
    )


def is_raised(point: Point) -> bool:
    """U is the lab's CMC, and not what the budget gave."""
    return bool(point.result and point.output["U"] > point.output["U_calculated"])


def percentage(probability: float) -> str:
    """
    >>> [percentage(p) for p in (0.9545, 0.95, 0.99, 0.9973, 0.6827, 0.975)]
    ['95', '95', '99', '99.73', '68', '97.5']
    """
    if round(probability, 3) in (0.954, 0.955, 0.683):  # k = 2 and k = 1, as certificates have always worded them
        return str(int(100 * probability))
    places = 2 if probability < 0.9999 else 6
    return f"{trimmed(as_decimal(round(100 * probability, places))):f}"


class Coverage:
    """Where a certificate's points differ in their basis, each k carries the mark of its statement."""

    def __init__(self, snapshot: Snapshot, say: Wording) -> None:
        self._say = say
        points = [point for *_place, point in snapshot.points() if point.result]
        self._any_raised = any(map(is_raised, points))
        sentences = dict.fromkeys(self._sentence(basis) for basis in dict.fromkeys(map(basis_of, points)))
        marks = [*MARKS, *(f" ({index + 1})" for index in range(len(MARKS), len(sentences)))]
        self._marks: dict[Phrase, str] = dict(zip(sentences, marks if len(sentences) > 1 else [""], strict=False))

    def mark(self, point: Point) -> str:
        return self._marks[self._sentence(basis_of(point))]

    @property
    def statements(self) -> list[Phrase]:
        say = self._say
        marked = [say.written(mark.strip()) + sentence for sentence, mark in self._marks.items()]
        if len(marked) == 1:
            marked = [say["uncertainty_is"] + marked[0]]
        elif marked:
            marked.insert(0, say["uncertainty_is"])
        return [*marked, *([say["raised"]] if self._any_raised else [])]

    def _sentence(self, basis: Basis) -> Phrase:
        k, p = self._say.figure(basis.k), self._say.figure(percentage(basis.probability))
        return self._say(f"k_{basis.distribution}", k=k, p=p)

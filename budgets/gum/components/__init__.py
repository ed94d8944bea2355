"""The kinds of component. A new kind is a subclass of Component, named in AnyComponent."""

from typing import get_args

from budgets.gum.components.base import Component
from budgets.gum.components.instruments import Accuracy, AccuracyClass, Resolution
from budgets.gum.components.references import CatalogueReference, InstrumentReference, SeriesReference
from budgets.gum.components.repeated import Groups, KnownScatter, Readings, Residual
from budgets.gum.components.stated import Curvilinear, Normal, Rectangular, Student, Trapezoidal, Triangular, UShaped

AnyComponent = (
    Readings
    | KnownScatter
    | Groups
    | Residual
    | Normal
    | Student
    | Rectangular
    | Triangular
    | Trapezoidal
    | UShaped
    | Curvilinear
    | Resolution
    | AccuracyClass
    | Accuracy
    | CatalogueReference
    | SeriesReference
    | InstrumentReference
)

KINDS: dict[str, type[Component]] = {
    get_args(kind.model_fields["kind"].annotation)[0]: kind for kind in get_args(AnyComponent)
}

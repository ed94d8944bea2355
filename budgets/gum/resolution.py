"""Replaces every reference by a plain component, so that the document needs no table and no database."""

from collections.abc import Callable
from typing import Any

from budgets.gum.components import KINDS
from budgets.gum.components.references import Library, Reference, StoredInstrument, StoredSeries
from budgets.gum.document import Document, Input, read_document
from budgets.gum.errors import Errors, refusal
from budgets.gum.inputs import indicated
from budgets.gum.scale import Scale, read_unit
from budgets.gum.schema import read_part
from instruments.quantities.accuracy import TableSource
from instruments.quantities.errors import QuantityError
from instruments.quantities.tables import shipped_table


def resolve(
    document: Any,
    *,
    tables: TableSource = shipped_table,
    series: Callable[[int], StoredSeries] | None = None,
    instruments: Callable[[int], StoredInstrument] | None = None,
) -> dict[str, Any]:
    """The document with its `catalogue`, `series` and `instrument` components looked up. The original is untouched.

    Each hook raises QuantityError for what it does not have.
    """
    return _resolved(document, read_document(document), Library(tables, series, instruments))


def read_resolved(data: Any) -> Document:
    """The document, with references looked up in the shipped tables."""
    document = read_document(data)
    if any(map(_has_references, document.inputs)):
        return read_document(_resolved(data, document, Library(shipped_table)))
    return document


def _has_references(stated: Input) -> bool:
    return any(type(component) in _REFERENCES for component in stated.components)


_REFERENCES = frozenset(kind for kind in KINDS.values() if issubclass(kind, Reference))


def _resolved(data: dict[str, Any], document: Document, library: Library) -> dict[str, Any]:
    errors, inputs = Errors(), list(data.get("inputs") or ())
    for index, stated in enumerate(document.inputs):
        if _has_references(stated):
            with errors.at(f"inputs.{index}"):
                inputs[index] = _resolved_input(inputs[index], stated, library)
    errors.raise_any()
    return data | {"inputs": inputs}


def _resolved_input(data: dict[str, Any], stated: Input, library: Library) -> dict[str, Any]:
    """Series come first, since a table's row is chosen by the indication that they give."""
    components = list(data["components"])
    data = data | {"components": components}
    references = {place: each for place, each in enumerate(stated.components) if isinstance(each, Reference)}
    for gives_indication in (True, False):
        places = [place for place, each in references.items() if each.gives_indication == gives_indication]
        if not places:
            continue
        errors, scale = (
            Errors(),
            Scale(read_unit(stated.unit)) if gives_indication else indicated(read_part(Input, data)),
        )
        for place in places:
            with errors.at(f"components.{place}"):
                components[place] = _plain(components[place], references[place], scale, library)
        errors.raise_any()
    return data


def _plain(data: dict[str, Any], reference: Reference, scale: Scale, library: Library) -> dict[str, Any]:
    try:
        found = reference.resolved(scale, library)
    except QuantityError as cause:
        raise refusal(reference.points_at, str(cause)) from None
    known = KINDS[found["kind"]].model_fields.keys() - {"kind", "range"}
    kept = {key: value for key, value in data.items() if key in known and value not in (None, "")}
    texts = {key: " ".join(filter(None, (kept.get(key), found.get(key)))) for key in ("note", "caution")}
    return {key: value for key, value in (found | kept | texts).items() if value not in (None, "")}

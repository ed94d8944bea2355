"""The columns of an accuracy table in a spreadsheet: what each is headed, and what else people call it."""

from dataclasses import fields

from instruments.quantities.accuracy.rows import Row
from instruments.quantities.files.words import key_of
from instruments.quantities.messages import N_, _

# In the order of an export. The first heading is ours; the field's own name is accepted too.
NAMING = {
    "maker": (N_("Maker"), "Manufacturer", "Costruttore", "Produttore"),
    "name": (N_("Model"), "Modello"),
}
OF_ROW = {
    "function": (N_("Function"), "Quantity", "Funzione", "Grandezza"),
    "accuracy_class": (N_("Class"), "Classe"),
    "range": (N_("Range"), "Full scale", "Portata", "Fondo scala"),
    "min_value": (N_("Lowest value"), "From", "Da"),
    "max_value": (N_("Highest value"), "To", "Fino a"),
    "span": (N_("Span"),),
    "resolution": (N_("Resolution"), "Risoluzione"),
    "unit": (N_("Unit"), "Unità"),
    "frequency": (N_("Frequency"), "Frequenza"),
    "min_frequency_hz": (N_("Lowest frequency"),),
    "max_frequency_hz": (N_("Highest frequency"),),
    "max_volt_hertz": (N_("Highest V·Hz product"),),
    "interval_days": (N_("Interval"), "Time since calibration", "Intervallo"),
    "specification": (N_("Specification"), "Spec", "Accuracy", "Limit of error", "Specifica", "Accuratezza"),
    "band_low_c": (N_("Temperature from"),),
    "band_high_c": (N_("Temperature to"),),
    "coefficient": (N_("Temperature coefficient"), "Coefficiente di temperatura"),
    "confidence": (N_("Confidence"), "Confidence level", "Livello di fiducia"),
}
OF_MODEL = {
    "kind": (N_("Kind"),),
    "aliases": (N_("Other names"),),
    "model_class": (N_("Model class"),),
    "source": (N_("Source"), "Fonte"),
    "checked": (N_("Checked"),),
    "caution": (N_("Caution"),),
    "reach_low_c": (N_("Reach from"),),
    "reach_high_c": (N_("Reach to"),),
}
_HEADED = NAMING | OF_ROW | OF_MODEL
FIELDS = list(dict.fromkeys([*_HEADED, *(field.name for field in fields(Row))]))

# A data sheet prints these once, and leaves the cell empty on the lines below.
CARRIED = ("maker", "name", "function")
NOTHING = "–"


def heading(field: str) -> str:
    return _(_HEADED[field][0]) if field in _HEADED else field


def known_headings() -> dict[str, str]:
    """Each heading that is understood, with its field."""
    return {text: field for field in FIELDS for text in (field, heading(field), *_HEADED.get(field, ()))}


def fields_by_key() -> dict[str, str]:
    return {key_of(text): field for text, field in known_headings().items()}

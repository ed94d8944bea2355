"""What a new section starts from: a direct comparison with a standard, which its author then adds to."""

from collections.abc import Collection
from itertools import count
from typing import Any

from budgets.procedures.definition import POINT_UNIT, Column, Definition, Role, Section, Text
from budgets.procedures.glossary import names_in
from instruments.quantities.messages import N_

STARTERS = {
    "applied": N_("The standard applies a value, and the item is read (a meter against a calibrator or a block)"),
    "compared": N_("The item and the standard are both read (two thermometers in a bath)"),
    "measured": N_("The item is set to a value, and the standard is read (a source against a meter)"),
    "deviation": N_("The item has a nominal value, and the standard measures it (a resistor, a weight on a balance)"),
    "checks": N_("Pass or fail checks, with no readings"),
}
BASES = {
    "specification": N_("By its specification: the accuracy table of its model, or its class"),
    "certificate": N_("By its certificate: the correction and its uncertainty, and its drift since"),
}
GLOSSARY = {
    "Error of indication": "Errore di indicazione",
    "Indication": "Indicazione",
    "Reference value": "Valore di riferimento",
    "Deviation from the nominal value": "Scostamento dal valore nominale",
    "Measured value": "Valore misurato",
    "Nominal value": "Valore nominale",
    "Repeatability": "Ripetibilità",
    "Resolution": "Risoluzione",
    "Specification": "Specifica",
    "Certificate": "Certificato",
    "Drift": "Deriva",
}
READINGS = 3
COVERAGE = {"method": "dominant"}  # a coarse display often dominates (EA-4/02, S9)


def fresh_key(stem: str, taken: Collection[str]) -> str:
    """
    >>> fresh_key("role", ["role-1"])
    'role-2'
    """
    return next(key for number in count(1) if (key := f"{stem[:32]}-{number}") not in taken)


def with_role(definition: Definition, name: Text) -> Definition:
    role = Role(key=fresh_key("role", [role.key for role in definition.roles]), name=name)
    return definition.changed(roles=(*definition.roles, role))


def with_section(definition: Definition, title: Text, starter: str, *, role: str = "", basis: str = "") -> Definition:
    section = Section(key=fresh_key("section", [each.key for each in definition.sections]), title=title)
    if starter == "checks":
        return definition.changed(sections=(*definition.sections, section))
    section = section.changed(
        columns=_columns(starter, role),
        order="by-round",
        budget=_budget(starter, role, basis) | {"coverage": COVERAGE},
        **({"quantity": "deviation", "reference": "X_nom"} if starter == "deviation" else {"reference": "X_ref"}),
    )
    definition = definition.changed(sections=(*definition.sections, section))
    known = {name: GLOSSARY[name] for name in names_in(definition) if name in GLOSSARY}
    return definition.changed(glossary=known | definition.glossary)


def _columns(starter: str, role: str) -> list[Column]:
    item = Column(key="reading", label=Text(en="Reading", it="Lettura"), count=READINGS)
    standard = Column(key="standard", label=Text(en="Standard", it="Campione"), count=READINGS, read_from=role)
    return {"applied": [item], "compared": [standard, item]}.get(starter, [standard])


def _budget(starter: str, role: str, basis: str) -> dict[str, Any]:
    nominal = [{"kind": "point-value"}]
    read = [
        {"kind": "column", "name": "Repeatability", "column": "reading"},
        {"kind": "item-resolution", "name": "Resolution"},
    ]
    standard_read = [
        {"kind": "column", "name": "Repeatability", "column": "standard"},
        {"kind": "standard-resolution", "name": "Resolution", "role": role},
    ]
    known = [{"kind": "standard-accuracy", "name": "Specification", "role": role}]
    if basis == "certificate":
        known = [
            {"kind": "standard-certificate", "name": "Certificate", "role": role},
            {"kind": "standard-drift", "name": "Drift", "role": role},
        ]
    if starter == "deviation":
        return {
            "model": "D = X - X_nom",
            "outputs": [{"symbol": "D", "name": "Deviation from the nominal value"}],
            "inputs": [
                {"symbol": "X", "name": "Measured value", "unit": POINT_UNIT, "components": standard_read + known},
                {"symbol": "X_nom", "name": "Nominal value", "unit": POINT_UNIT, "components": nominal},
            ],
        }
    indication = nominal if starter == "measured" else read
    reference = (nominal if starter == "applied" else standard_read) + known
    return {
        "model": "E = X - X_ref",
        "outputs": [{"symbol": "E", "name": "Error of indication"}],
        "inputs": [
            {"symbol": "X", "name": "Indication", "unit": POINT_UNIT, "components": indication},
            {"symbol": "X_ref", "name": "Reference value", "unit": POINT_UNIT, "components": reference},
        ],
    }

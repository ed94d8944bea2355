"""The method, the standards, the conditions and the results."""

from collections.abc import Iterator

from certificates.documents import statements
from certificates.documents.dcc.elements import DCC, Writer, optional
from certificates.documents.dcc.tables import section_data
from certificates.documents.results import numbered_rows
from certificates.documents.snapshot import Condition, Snapshot, Standard
from instruments.quantities.dcc.document import Element

CONDITIONS = {
    "temperature": "basic_temperature",
    "humidity": "basic_humidityRelative",
    "pressure": "basic_ambientPressure",
}


def measurement_results(snapshot: Snapshot, writer: Writer) -> Element:
    """The results are those as left. Those from before an adjustment are among the influence conditions."""
    say = writer.say
    standards = [_standard(standard, writer) for standard in snapshot.standards]
    conditions = [_condition(condition, writer) for condition in snapshot.environment] or [
        DCC.influenceCondition(writer.name(say["environment"]), DCC.data(writer.text("text", say["not_recorded"])))
    ]
    results = [
        DCC.result(writer.name(say.written(section.title)), section_data(snapshot, section, rows, writer))
        for section, rows in numbered_rows(snapshot.runs[-1])
        if rows
    ]
    return DCC.measurementResults(
        DCC.measurementResult(
            writer.name(say["results"]),
            DCC.usedMethods(*_methods(snapshot, writer)),
            DCC.usedSoftware(writer.software(snapshot.software_version)),
            *([DCC.measuringEquipments(*standards)] if standards else []),
            DCC.influenceConditions(*conditions, *_as_found(snapshot, writer)),
            DCC.results(*results),
        )
    )


def _methods(snapshot: Snapshot, writer: Writer) -> Iterator[Element]:
    say, procedure = writer.say, snapshot.procedure
    yield DCC.usedMethod(
        writer.name(say.written(procedure.title)),
        *writer.optional_text("description", say.written(procedure.method)),
        *optional("reference", statements.procedure(snapshot, say).texts[0]),
    )
    yield DCC.usedMethod(
        writer.name(say["uncertainty"]),
        writer.text("description", say["uncertainty_is"]),
        DCC.norm("JCGM 100:2008"),
        refType="basic_uncertainty",
    )


def _standard(standard: Standard, writer: Writer) -> Element:
    """Its certificate is an identification, because `dcc:certificate` wants a hash, which a paper one lacks."""
    say, certificate = writer.say, standard.certificate
    marks = writer.identification("manufacturer", standard.serial_number, "serial_number", "basic_serialNo")
    marks += writer.identification("calibrationLaboratory", standard.asset_tag, "asset_tag", "taratura_assetTag")
    if certificate:
        facts = {
            "certificate": certificate.number,
            "issuer": certificate.issuer,
            "calibrated": certificate.calibrated_on,
            "due": certificate.due_on,
        }
        for key, value in facts.items():
            marks += writer.identification("other", str(value or ""), key, f"taratura_{key}")
    return DCC.measuringEquipment(
        writer.name(standard.description),
        *writer.optional_text("description", say.written(standard.role)),
        *([DCC.manufacturer(writer.name(standard.manufacturer))] if standard.manufacturer else []),
        *optional("model", standard.model),
        *([DCC.identifications(*marks)] if marks else []),
        refType="basic_normalUsed",
    )


def _condition(condition: Condition, writer: Writer) -> Element:
    quantities = [
        DCC.quantity(writer.name(writer.say[key]), writer.numbers([f"{value:f}"], condition.unit))
        for key, value in (("at_start", condition.start), ("at_end", condition.end))
        if value is not None
    ]
    return DCC.influenceCondition(
        writer.name(statements.condition_name(condition, writer.say)),
        DCC.data(*quantities),
        refType=CONDITIONS.get(condition.quantity, "taratura_condition"),
    )


def _as_found(snapshot: Snapshot, writer: Writer) -> Iterator[Element]:
    if len(snapshot.runs) == 1:
        return
    was_repaired = any(each.kind == "repair" for each in snapshot.interventions)
    for section, rows in numbered_rows(snapshot.runs[0]):
        if rows:
            yield DCC.influenceCondition(
                writer.name(writer.say.written(section.title)),
                writer.text("description", writer.say["results_as-found"]),
                DCC.status("beforeRepair" if was_repaired else "beforeAdjustment"),
                section_data(snapshot, section, rows, writer),
                refType="basic_repair" if was_repaired else "basic_adjustment",
            )

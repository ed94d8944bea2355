"""Who calibrated what, for whom and when, and the certificate's statements."""

from collections.abc import Iterator

from certificates.documents import statements
from certificates.documents.dcc.elements import CONFORMITY, DCC, Writer, optional
from certificates.documents.snapshot import Party, Snapshot
from certificates.documents.wording import Phrase
from instruments.quantities.dcc.document import Element

UNKNOWN_COUNTRY = "ZZ"  # ISO 3166-1 leaves it to its users; the schema insists on some code


def administrative_data(snapshot: Snapshot, writer: Writer) -> Element:
    return DCC.administrativeData(
        DCC.dccSoftware(writer.software(snapshot.software_version)),
        _core_data(snapshot, writer),
        DCC.items(_item(snapshot, writer)),
        DCC.calibrationLaboratory(_contact("contact", snapshot.laboratory, writer)),
        DCC.respPersons(*_people(snapshot, writer)),
        _contact("customer", snapshot.customer, writer),
        DCC.statements(*_statements(snapshot, writer), *_conformity(snapshot, writer)),
    )


def _core_data(snapshot: Snapshot, writer: Writer) -> Element:
    order = writer.identification("customer", snapshot.order_number, "order_number", "basic_orderNo")
    core = DCC.coreData(
        DCC.countryCodeISO3166_1(snapshot.laboratory.country or UNKNOWN_COUNTRY),
        *map(DCC.usedLangCodeISO639_1, snapshot.options.languages),
        DCC.mandatoryLangCodeISO639_1(snapshot.options.languages[0]),
        *optional("uniqueIdentifier", snapshot.number),
        *([DCC.identifications(*order)] if order else []),
        *optional("receiptDate", snapshot.received_on),
        DCC.beginPerformanceDate(str(snapshot.measured_on)),
        DCC.endPerformanceDate(str(snapshot.measured_on)),
        DCC.performanceLocation("customer" if snapshot.location else "laboratory"),
        *optional("issueDate", snapshot.issued_at and snapshot.issued_at.date()),
    )
    if snapshot.replaces:
        replaced = optional("replacedUniqueIdentifier", snapshot.replaces.number)
        core.append(DCC.reportAmendedSubstituted(DCC.typeOfChange("substituted"), *replaced))
    return core


def _item(snapshot: Snapshot, writer: Writer) -> Element:
    item = snapshot.item
    marks = writer.identification("manufacturer", item.serial_number, "serial_number", "basic_serialNo")
    marks += writer.identification("owner", item.asset_tag, "asset_tag", "taratura_assetTag")
    return DCC.item(
        writer.name(item.description),
        *writer.optional_text("description", writer.say.written(item.characteristics)),
        *([DCC.manufacturer(writer.name(item.manufacturer))] if item.manufacturer else []),
        *optional("model", item.model),
        DCC.identifications(*(marks or writer.identification("other", item.name, "item", "taratura_name"))),
    )


def _contact(tag: str, party: Party, writer: Writer) -> Element:
    place = [*optional("countryCode", party.country), *writer.optional_text("further", party.address)]
    return DCC(
        tag,
        writer.name(party.name),
        *optional("eMail", party.email),
        *optional("phone", party.phone),
        DCC.location(*(place or [writer.text("further", writer.say["not_recorded"])])),
    )


def _people(snapshot: Snapshot, writer: Writer) -> Iterator[Element]:
    say, authority = writer.say, snapshot.authorised_by
    name = authority.name if authority else snapshot.laboratory.name
    yield DCC.respPerson(
        DCC.person(writer.name(name)), writer.text("description", say["authorised_by"]), DCC.mainSigner("true")
    )
    for person in snapshot.measured_by:
        yield DCC.respPerson(DCC.person(writer.name(person.name)), writer.text("description", say["measured_by"]))


def _statements(snapshot: Snapshot, writer: Writer) -> Iterator[Element]:
    say, laboratory = writer.say, snapshot.laboratory
    replacement = statements.replacement(snapshot, say)
    texts: dict[str, Phrase | str | None] = {
        "scope": say["only_this_item"],
        "accreditation": say.written(laboratory.accreditation) if snapshot.is_accredited else None,
        "standards": statements.traceability(snapshot, say),
        "changes": replacement + say.written(snapshot.replaces.changes) if replacement and snapshot.replaces else None,
        "label_limited": say["limited"] if snapshot.limited else None,
        "location": snapshot.location,
        "condition": snapshot.item.condition,
        "accessories": snapshot.item.accessories,
        "deviations": snapshot.deviations,
        "external_results": snapshot.external_results,
        "remarks": snapshot.remarks,
    }
    for key, text in texts.items():
        if text:
            yield DCC.statement(writer.name(say[key]), writer.text("declaration", text))
    for each in snapshot.interventions:
        yield DCC.statement(writer.name(say[each.kind]), writer.text("declaration", statements.intervention_text(each)))
    if snapshot.due_on:
        yield DCC.statement(writer.name(say["due_on"]), DCC.date(str(snapshot.due_on)), refType="basic_recalibration")
    if snapshot.verification_url:
        yield DCC.statement(writer.name(say["scan"]), *optional("reference", snapshot.verification_url))
    for unit, definition in writer.non_si_units.items():
        yield DCC.statement(DCC.nonSIDefinition(definition), DCC.nonSIUnit(unit))


def _conformity(snapshot: Snapshot, writer: Writer) -> Iterator[Element]:
    say, rule = writer.say, snapshot.decision_rule
    if specification := say.written(snapshot.procedure.specification):
        yield DCC.statement(writer.name(say["specification"]), writer.text("declaration", specification))
    if rule:
        text = statements.rule_sentence(rule, say) + statements.rule_inequalities(rule, say)
        yield DCC.statement(writer.name(say["decision_rule"]), writer.text("declaration", text))
    for run in snapshot.runs:
        if run.decision:
            yield DCC.statement(
                writer.name(say[run.kind if len(snapshot.runs) > 1 else "found_and_left"]),
                writer.text("declaration", say["covers"]),
                DCC.conformity(CONFORMITY[run.decision]),
                refType="basic_conformity" if run is snapshot.runs[-1] else "taratura_conformityAsFound",
            )

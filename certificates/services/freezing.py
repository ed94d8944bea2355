"""Copies all that a certificate prints out of the lab's records, so that no later edit can reach it."""

from collections.abc import Mapping
from decimal import Decimal

from budgets.procedures.definition import Role
from budgets.procedures.outcomes import RunOutcome
from certificates.documents import snapshot
from certificates.documents.wording import Wording
from certificates.models.calibrations import ROOM, Calibration
from certificates.models.laboratory import Laboratory
from certificates.services.entries import authors_of
from certificates.services.frozen_points import both_languages, freeze_run
from certificates.services.frozen_specification import characteristics, specification
from certificates.services.worksheets import Worksheet
from instruments.models.register import Instrument
from instruments.quantities.corrections import latest_certificate
from instruments.quantities.numbers import as_decimal
from instruments.templatetags.figures import person


def languages_of(calibration: Calibration, laboratory: Laboratory) -> list[str]:
    return ((calibration.customer and calibration.customer.languages) or laboratory.languages).split("+")


def freeze(sheet: Worksheet, outcomes: Mapping[str, RunOutcome], laboratory: Laboratory) -> snapshot.Snapshot:
    """A draft: approval adds who authorised it, and issuing adds its number."""
    calibration, customer = sheet.calibration, sheet.calibration.customer
    options = snapshot.Options.model_validate(
        {name: getattr(laboratory, name) for name in ("decimal_mark", "print_budgets", "embed_budgets")}
        | {"languages": languages_of(calibration, laboratory)}
    )
    say = Wording(options)
    runs = [freeze_run(run, sheet.definition, sheet.entries(run), outcome) for run, outcome in outcomes.items()]
    states_conformity = any(
        point.output.get("conformity") for run in runs for each in run.sections for point in each.points
    )
    rule = sheet.rule.model_dump() | {"agreed_with_customer": sheet.agreed_rule is not None}
    due_date_agreed = customer.due_date_agreed if customer else True  # the lab is its own customer
    return snapshot.Snapshot(
        options=options,
        laboratory=_laboratory(laboratory, has_scope=sheet.bench.cmc is not None),
        customer=snapshot.Party(
            name=(customer or laboratory).name,
            address=(customer or laboratory).address,
            country=(customer or laboratory).country,
            email=(customer or laboratory).email,
            record_id=calibration.customer_id,
        ),
        order_number=calibration.order_number,
        item=_item(sheet, say),
        location=calibration.location,
        received_on=calibration.received_on,
        measured_on=calibration.measured_on,
        due_on=calibration.instrument.due_after(calibration.measured_on) if due_date_agreed else None,
        procedure=_procedure(sheet, outcomes, say),
        environment=_environment(calibration),
        standards=[_standard(sheet, role) for role in sheet.definition.roles if role.key in sheet.standards],
        decision_rule=snapshot.DecisionRule.model_validate(rule) if states_conformity else None,
        interventions=[
            snapshot.Intervention.model_validate(each, from_attributes=True) for each in calibration.interventions.all()
        ],
        deviations=calibration.deviations,
        external_results=calibration.external_results,
        remarks=calibration.remarks,
        runs=runs,
        limited=any(outcome.is_limited for outcome in outcomes.values()),
        replaces=_replaced(calibration),
        measured_by=[snapshot.Signatory(name=person(author)) for author in authors_of(calibration)],
    )


def _laboratory(laboratory: Laboratory, *, has_scope: bool) -> snapshot.Laboratory:
    def text(name: str) -> snapshot.Text:
        english, italian = getattr(laboratory, name), getattr(laboratory, f"{name}_it")
        return {"en": english, "it": italian} if english and italian else english or italian

    return snapshot.Laboratory.model_validate(
        {name: getattr(laboratory, name) for name in ("name", "address", "email", "phone", "website")}
        | {name: text(name) for name in ("accreditation", "introduction", "traceability", "footer")}
        | {"logo": bytes(laboratory.logo) or None, "accreditation_mark": bytes(laboratory.accreditation_mark) or None}
        | {"country": laboratory.country_code, "has_scope": has_scope}
    )


def _identity(instrument: Instrument) -> dict[str, str | int]:
    model = instrument.model
    return {
        "description": instrument.description or (model and model.kind) or instrument.name,
        "manufacturer": model.maker if model else "",
        "model": model.name if model else "",
        "serial_number": instrument.serial_number,
        "asset_tag": instrument.asset_tag,
        "record_id": instrument.pk,
    }


def _item(sheet: Worksheet, say: Wording) -> snapshot.Item:
    calibration = sheet.calibration
    return snapshot.Item.model_validate(
        _identity(calibration.instrument)
        | {"characteristics": say.as_text(characteristics(sheet, say))}
        | {"condition": calibration.condition, "accessories": calibration.accessories}
    )


def _procedure(sheet: Worksheet, outcomes: Mapping[str, RunOutcome], say: Wording) -> snapshot.Procedure:
    definition, version = sheet.definition, sheet.calibration.procedure_version
    return snapshot.Procedure(
        code=version.procedure.code,
        version=version.number or 0,
        title=both_languages(definition.title),
        method=both_languages(definition.method),
        specification=say.as_text(specification(sheet, outcomes.values(), say)),
        glossary=definition.glossary,
    )


def _environment(calibration: Calibration) -> list[snapshot.Condition]:
    def shown(value: float | None, quantity: str) -> Decimal | None:
        if value is None:
            return None
        return Decimal(f"{value:.1f}") if quantity == "temperature" and value.is_integer() else as_decimal(value)

    return [
        snapshot.Condition(quantity=quantity, unit=unit, start=shown(start, quantity), end=shown(end, quantity))
        for quantity, (_low, _high, unit) in ROOM.items()
        for start, end in [calibration.room(quantity)]
        if (start, end) != (None, None)
    ]


def _standard(sheet: Worksheet, role: Role) -> snapshot.Standard:
    found = latest_certificate(sheet.bench.standards[role.key].certificates, sheet.bench.day)
    certificate = found and snapshot.StandardCertificate(
        number=found.number,
        issuer=found.issuer,
        calibrated_on=found.calibrated_on,
        due_on=found.due_on,
        record_id=int(found.key),
    )
    facts = {"role": both_languages(role.name), "certificate": certificate}
    return snapshot.Standard.model_validate(_identity(sheet.standards[role.key]) | facts)


def _replaced(calibration: Calibration) -> snapshot.Replacement | None:
    if calibration.replaces is None:
        return None
    original = calibration.replaces.certificate
    issued_at = original.snapshot.issued_at
    return snapshot.Replacement(
        number=original.number, issued_on=issued_at.date() if issued_at else None, changes=calibration.changes
    )

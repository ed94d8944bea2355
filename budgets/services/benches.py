"""Stored instruments and standards, in the form that a procedure's budgets take them."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from functools import lru_cache
from typing import Any

from budgets.procedures.bench import Bench, CmcLookUp, Environment, Equipment, Standard
from budgets.procedures.definition import DecisionRule
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.quantities.accuracy import Table
from instruments.quantities.corrections import Certificate, parse_drift_limit
from instruments.services.register import table_for


def build_bench(
    *,
    instrument: Instrument,
    standards: Mapping[str, Instrument],
    day: date,
    environment: Environment,
    rule: DecisionRule | None = None,
    cmc: CmcLookUp | None = None,
) -> Bench:
    """One query once tables and certificates are cached, if the instruments come with their models."""
    certificates = _certificates(standards.values())
    return Bench(
        item=equipment(instrument),
        standards={
            role: Standard(
                id=standard.pk,
                certificates=tuple(certificates.get(standard.pk, ())),
                drift_limit=parse_drift_limit(standard.drift_limit) if standard.drift_limit else None,
                **_facts(standard),
            )
            for role, standard in standards.items()
        },
        day=day,
        environment=environment,
        rule=rule,
        cmc=cmc,
    )


def equipment(instrument: Instrument) -> Equipment:
    return Equipment(**_facts(instrument))


def _facts(instrument: Instrument) -> dict[str, Any]:
    return {
        "name": str(instrument),
        "table": _table(instrument),
        "low": instrument.range_low,
        "high": instrument.range_high,
        "resolution": instrument.resolution,
        "unit": instrument.unit,
    }


def _table(instrument: Instrument) -> Table | None:
    table = table_for(instrument)
    return table if table.rows or table.refusal else None


def _certificates(standards: Iterable[Instrument]) -> dict[int, list[Certificate]]:
    """Oldest first, so that of two on one day the one recorded last is in force."""
    found: dict[int, list[Certificate]] = {}
    stored = StandardCertificate.objects.filter(standard__in=[standard.pk for standard in standards], void_reason="")
    for certificate in stored.defer("points").order_by("calibrated_on", "pk"):
        found.setdefault(certificate.standard_id, []).append(_plain(certificate, certificate.updated_at))
    return found


@lru_cache(maxsize=512)
def _plain(certificate: StandardCertificate, updated_at: datetime) -> Certificate:
    return certificate.plain()

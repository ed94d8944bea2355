"""The demo laboratory grown to any size, by copying its rows in SQL. Only the demo's own certificates can be opened."""

import random
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django.db import connection, transaction
from django.db.models import Max, Model
from django.utils import timezone

from certificates.models.calibrations import Calibration, CalibrationStandard, PointEntry
from certificates.models.certificates import Certificate, CertificateFile, StatusEvent
from instruments.models.catalogue import InstrumentModel
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.models.search_keys import SearchKey, keys_of

POINTS = 20  # in a calibration; there is one calibration for every two instruments
YEARS = 10
STATES = ["in-service"] * 6 + ["in-calibration", "in-repair", "out-of-service", "lost"]
DECISIONS = ["pass"] * 5 + ["conditional-pass", "conditional-fail", "fail"]
KINDS = ["Pressure gauge", "Torque wrench", "Thermometer", "Calliper"]

Row = dict[str, Any]


@transaction.atomic
def grow(*, instruments: int) -> None:
    """Adds so many instruments, with a customer for every ten, and ten points for each."""
    chance, now = random.Random(1), timezone.now()
    issued = Calibration.objects.filter(status="issued", procedure_version__procedure__shipped="multimeter")
    pattern = issued.earliest("pk")
    assert pattern.customer
    customers = _copy(pattern.customer, ({"name": f"Customer {n}"} for n in _next_ids(Customer, instruments // 10)))
    models = list(InstrumentModel.objects.values_list("pk", flat=True))
    rows = {n: _instrument(n, chance, customers, models) for n in _next_ids(Instrument, instruments)}
    items = _copy(pattern.instrument, rows.values())
    texts = {n: (row["asset_tag"], row["serial_number"], row["description"]) for n, row in rows.items()}
    _copy(SearchKey(), ({"key": key, "instrument_id": n} for n in items for key in keys_of(*texts[n])))

    jobs = {}
    for place, n in enumerate(ids := _next_ids(Calibration, instruments // 2)):
        item, moment = chance.choice(items), now - timedelta(days=365 * YEARS * (1 - place / len(ids)))
        jobs[n] = {
            "instrument_id": item,
            "customer_id": rows[item]["owner_id"],
            "order_number": f"PO-{n}",
            "measured_on": moment.date(),
            "updated_at": moment,
            "as_found": chance.choice(DECISIONS),
            "status": "issued" if ids[-1] - n >= 240 else ["draft", "returned", "submitted", "cancelled"][n % 4],
        }
    first = _copy(pattern, jobs.values())[0]
    _copy_parts(CalibrationStandard, pattern, first)
    _copy_parts(PointEntry, pattern, first)
    _issue(pattern.certificate, {n: job for n, job in jobs.items() if job["status"] == "issued"})
    for model, since in ((Customer, customers[0]), (Instrument, items[0]), (Calibration, first)):
        _write_history(model, f"id >= {since}")
    for part in (CalibrationStandard, PointEntry):
        _write_history(part, f"calibration_id >= {first}")


def _instrument(n: int, chance: random.Random, customers: range, models: list[int]) -> Row:
    return {
        "serial_number": f"SN{chance.randrange(10**4):04}X{n}",
        "asset_tag": f"T-{n:06}",
        "external_id": f"L-{n}",
        "model_id": chance.choice(models) if n % 2 else None,
        "description": "" if n % 2 else chance.choice(KINDS),
        "owner_id": chance.choice(customers),
        "status": chance.choice(STATES),
        "location": f"Site {n % 10}",
        "due_on": timezone.localdate() + timedelta(days=chance.randrange(-100, 365)),
        "updated_at": timezone.now() - timedelta(days=chance.randrange(2, 365)),
    }


def _issue(pattern: Certificate, jobs: dict[int, Row]) -> None:
    start = Certificate.objects.aggregate(last=Max("serial"))["last"] + 1
    moments = [job["updated_at"] for job in jobs.values()]
    rows = (
        {"calibration_id": n, "serial": serial, "number": f"C-{serial}", "token": f"t{serial}", "issued_at": moment}
        for serial, (n, moment) in enumerate(zip(jobs, moments, strict=True), start)
    )
    issued = dict(zip(_copy(pattern, rows), moments, strict=True))
    if file := CertificateFile.objects.first():
        file.pdf, file.dcc = b"", b""
        _copy(file, ({"certificate_id": n, "sha256": f"{n:064x}", "stored_at": at} for n, at in issued.items()))
    withdrawal = StatusEvent(status="withdrawn", by=pattern.issued_by, reason="Made up")
    _copy(withdrawal, ({"certificate_id": n, "at": at} for n, at in issued.items() if n % 4 == 0))


def _next_ids(model: type[Model], count: int) -> range:
    first = (model._base_manager.aggregate(last=Max("pk"))["last"] or 0) + 1
    return range(first, first + count)


def _copy(pattern: Model, changes: Iterable[Row]) -> range:
    """A row like `pattern` for each change. Returns their ids."""
    fields = {field.attname: field for field in pattern._meta.concrete_fields}
    usual = {name: field.get_db_prep_save(getattr(pattern, name), connection) for name, field in fields.items()}
    rows = [{name: fields[name].get_db_prep_save(value, connection) for name, value in row.items()} for row in changes]
    ids = _next_ids(type(pattern), len(rows))
    filled = (usual | {"id": n} | row for n, row in zip(ids, rows, strict=True))
    insert = f"INSERT INTO {pattern._meta.db_table} ({_columns(fields)}) VALUES ({', '.join(['%s'] * len(fields))})"
    with connection.cursor() as cursor:
        cursor.executemany(insert, [[row[name] for name in fields] for row in filled])
    return ids


def _copy_parts(model: type[Model], pattern: Calibration, first: int) -> None:
    """The pattern's, for each calibration from `first` on."""
    table = model._meta.db_table
    same = _columns(f.attname for f in model._meta.concrete_fields if f.attname not in ("id", "calibration_id"))
    _run(
        f"INSERT INTO {table} (calibration_id, {same}) SELECT job.id, part.* FROM {Calibration._meta.db_table} job"
        f" CROSS JOIN (SELECT {same} FROM {table} WHERE calibration_id = {pattern.pk} LIMIT {POINTS}) part"
        f" WHERE job.id >= {first} ORDER BY job.id"
    )


def _write_history(model: Any, condition: str) -> None:
    same = _columns(field.attname for field in model.history.model.tracked_fields)
    _run(
        f"INSERT INTO {model.history.model._meta.db_table} ({same}, history_date, history_type, history_user_id)"
        f" SELECT {same}, updated_at, '+', (SELECT technician_id FROM {Calibration._meta.db_table} LIMIT 1)"
        f" FROM {model._meta.db_table} WHERE {condition}"
    )


def _columns(names: Iterable[str]) -> str:
    return ", ".join(map(connection.ops.quote_name, names))


def _run(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)

"""An issued certificate stays as it was issued, whatever is tried on it and whatever changes around it."""

import pytest
from django.db import DatabaseError, IntegrityError, connection, models, transaction

from budgets.services.procedures import approve_version, new_version
from certificates.documents.assembly import assemble
from certificates.models.certificates import Certificate, CertificateFile, CertificateSnapshot, StatusEvent
from certificates.services.certificates import withdraw_certificate
from certificates.services.laboratory import save_laboratory
from certificates.services.scope import save_cmc
from instruments.models.catalogue import AccuracyRow
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.services.catalogue import delete_row
from instruments.services.customers import save_customer
from instruments.services.standards import void_certificate
from tests.certificates.documents.pdfs import attachments_of, text_of
from tests.certificates.factories import issued
from tests.instruments.factories import make_customer

COLUMNS = {Certificate: "number", CertificateSnapshot: "json", CertificateFile: "sha256", StatusEvent: "reason"}


def rows():
    return [list(model.objects.values_list("pk", column)) for model, column in COLUMNS.items()]


def in_sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def changes_to(model, column):
    row, table = model.objects.get(), model._meta.db_table
    unguarded = models.QuerySet(model)
    yield from (row.save, row.delete, model.objects.all().delete, model(pk=row.pk).save)
    yield lambda: model.objects.update(**{column: "x"})
    yield lambda: model.objects.bulk_update([row], [column])
    yield lambda: unguarded.update(**{column: "x"})
    yield lambda: unguarded.bulk_create(
        [row], update_conflicts=True, update_fields=[column], unique_fields=[model._meta.pk.name]
    )
    yield lambda: in_sql(f"UPDATE {table} SET {column} = 'x'")
    yield lambda: in_sql(f"DELETE FROM {table}")
    if connection.vendor == "sqlite":
        yield lambda: in_sql(f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")


def test_neither_a_queryset_nor_sql_changes_or_deletes_it(certificate, reviewer):
    withdraw_certificate(certificate=certificate, reason="Wrong item", user=reviewer)
    before = rows()
    for model, column in COLUMNS.items():
        for change in changes_to(model, column):
            with pytest.raises(IntegrityError), transaction.atomic():
                change()
    assert rows() == before


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no TRUNCATE")
def test_truncate_is_refused(db):
    for model in COLUMNS:
        with pytest.raises(DatabaseError, match="cannot be changed"), transaction.atomic():
            in_sql(f"TRUNCATE {model._meta.db_table} CASCADE")


def test_it_does_not_go_with_the_records_that_it_hangs_on(certificate, reviewer):
    calibration = certificate.calibration
    holders = [calibration, calibration.instrument, calibration.customer, calibration.procedure_version, reviewer]
    for record in [*holders, certificate.file.seal_key, calibration.standards.first().instrument]:
        with pytest.raises(models.ProtectedError), transaction.atomic():
            models.QuerySet(type(record)).filter(pk=record.pk).delete()


def test_the_api_has_no_way_to_change_it(api, manager, waiting):
    client, url = api(manager), f"/api/v1/certificates/{waiting.pk}/"
    assert {send(url, {}, format="json").status_code for send in (client.put, client.patch, client.delete)} == {405}


def test_later_edits_change_nothing_even_before_the_worker_gets_to_it(
    api, technician, reviewer, manager, work, key, quick_key
):
    certificate = issued(technician, reviewer, owner=make_customer())
    calibration, url = certificate.calibration, f"/api/v1/certificates/{certificate.pk}/"
    snapshot = api(manager).get(f"{url}snapshot/").content
    pdf, dcc = assemble(certificate.snapshot, key)

    save_customer(user=manager, customer=calibration.customer, values={"name": "Renamed", "due_date_agreed": True})
    save_laboratory(user=manager, values={"name": "Renamed", "languages": "it", "embed_budgets": False})
    save_cmc(user=manager, values={"function": "dc-voltage", "unit": "V", "low": 0, "high": 20, "absolute": 1})
    for row in AccuracyRow.objects.filter(model=calibration.instrument.model)[:12]:
        delete_row(user=manager, stored=row)
    for paper in StandardCertificate.objects.all():
        void_certificate(user=reviewer, certificate=paper, reason="Recalled")
    Instrument.objects.update(description="Renamed")
    version = calibration.procedure_version
    renamed = version.parsed.changed(title={"en": "Renamed"})
    approve_version(user=reviewer, draft=new_version(user=manager, procedure=version.procedure, definition=renamed))
    work()

    stored = api(manager).get(f"{url}pdf/").content
    assert (text_of(stored), attachments_of(stored)) == (text_of(pdf), attachments_of(pdf))
    assert (api(manager).get(f"{url}dcc/").content, api(manager).get(f"{url}snapshot/").content) == (dcc, snapshot)
    assert "Renamed" not in api(manager).get(url).text

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile

from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.quantities.files import FileError, Question
from instruments.records.uploads import Source
from instruments.services.register import search_instruments
from instruments.services.register_import import import_instruments, read_instruments
from tests.instruments.factories import make_customer, make_instrument, make_standard

pytestmark = pytest.mark.django_db

FLEET = """Cliente;Marca;Modello;Matricola;Fondo scala;Risoluzione;Scadenza;Stato;Colore
ACME srl;Fluke;87V;001;;;31/03/2027;In repair;giallo
Nuova SpA;Wika;232.50;002;1,6 bar;20 mbar;01/02/2027;;
"""


def run(user, text):
    source = Source(text)
    plan = read_instruments(source)
    import_instruments(user=user, plan=plan, upload=source.keep(user=user))
    return plan


def test_a_customers_own_list_is_imported(technician):
    acme = make_customer("Acme S.r.l.")
    plan = run(technician, FLEET)
    meter, gauge = Instrument.objects.order_by("pk")
    assert (meter.owner, meter.name, meter.serial_number, meter.status) == (acme, "Fluke 87V", "001", "in-repair")
    assert (gauge.owner.name, gauge.description, gauge.due_on) == ("Nuova SpA", "Wika 232.50", date(2027, 2, 1))
    assert (gauge.range_high, gauge.resolution, gauge.unit) == (1.6, 0.02, "bar")
    assert "Colore" in plan.warnings[0]
    assert "Wika 232.50" in plan.warnings[1]
    assert gauge.history.get().history_user == technician
    assert list(search_instruments(Instrument.objects.all(), "wika")) == [gauge]


def test_the_same_file_again_changes_nothing(technician):
    run(technician, FLEET)
    assert run(technician, FLEET).counts == {"new": 0, "changed": 0, "unchanged": 2, "error": 0}


def test_a_row_changes_the_instrument_that_it_names_and_an_empty_cell_does_not(technician):
    gauge = make_instrument(asset_tag="P-1", location="Lab", notes="Dented")
    plan = run(technician, "Asset tag,Location,Notes\np-1,Store,\n")
    gauge.refresh_from_db()
    assert (gauge.location, gauge.notes, gauge.version) == ("Store", "Dented", 2)
    assert ("Lab", "Store") in [(change.old, change.new) for change in plan.rows[0].changes]


def test_every_wrong_row_is_named_and_nothing_is_saved(technician):
    make_standard(asset_tag="REF")
    text = """Owner,Description,Asset tag,Due,Status,Interval,Range to
    New,Good,A,,,,
    New,Twin,a,,,,
    New,,B,,,,
    New,Late,C,soon,,,
    New,Odd,D,,asleep,0,
    New,Bare,E,,,,10
    ,Standard,REF,2099-01-01,,,
    """
    plan = read_instruments(Source(text))
    assert [(row.line, [error.split(":")[0] for error in row.errors]) for row in plan.rows] == [
        (2, []),
        (3, ["Asset tag"]),
        (4, ["Model"]),
        (5, ["Due"]),
        (6, ["Status", "Interval (months)"]),
        (7, ["Unit"]),
        (8, ["Due"]),
    ]
    with pytest.raises(ValidationError, match="Line 3"):
        run(technician, text)
    assert (Instrument.objects.count(), Customer.objects.count()) == (1, 0)


def test_doubtful_dates_and_intervals_are_not_guessed():
    with pytest.raises(Question, match="day and month"):
        read_instruments(Source("Description,Serial,Due\nGauge,1,01/02/2027\n"))
    with pytest.raises(FileError, match="months"):
        read_instruments(Source("Description,Serial,Interval (d)\nGauge,1,365\n"))


def test_the_queries_do_not_grow_with_the_rows(django_assert_max_num_queries):
    text = "Owner,Model,Serial,Tag\n" + "".join(f"Acme,Fluke 87V,S{n},T{n}\n" for n in range(300))
    with django_assert_max_num_queries(5):
        assert read_instruments(Source(text)).counts["new"] == 300


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_reads_back_unchanged(pages, viewer, kind):
    make_instrument("Fluke 87V", owner=make_customer("=Acme; Ltd"), serial_number="007", notes="Two\nlines")
    make_instrument(asset_tag="1.50", unit="°C", range_low=-40.5, range_high=1250, resolution=0.001, status="lost")
    make_standard(drift_limit="5 ppm per year", interval_months=12, external_id="L-1")
    exported = pages(viewer).get(f"/instruments/export.{kind}").content
    plan = read_instruments(Source(exported))
    assert [(row.errors, row.changes, row.outcome) for row in plan.rows] == [([], [], "unchanged")] * 3


def test_an_export_follows_the_filters(pages, api, viewer):
    make_instrument(asset_tag="HERE", location="Lab"), make_instrument(asset_tag="THERE")
    page = pages(viewer).get("/instruments/export.csv?location=lab")
    for answer in (page, api(viewer).get("/api/v1/instruments/export/csv/?location=Lab")):
        assert [line.split(",")[4] for line in answer.text.splitlines()] == ["Asset tag", "HERE"]


def test_the_page_previews_before_it_saves(pages, technician):
    client, acme = pages(technician), make_customer("Acme")
    file = SimpleUploadedFile("list.csv", b"Description,Serial\nGauge,1\n")
    preview = client.post("/instruments/import/", {"file": file, "owner": acme.pk})
    assert "New: 1" in preview.text
    assert not Instrument.objects.exists()
    again = {"upload": preview.context["source"].draft.pk, "owner": acme.pk, "save": preview.context["fingerprint"]}
    client.post("/instruments/import/", again)
    assert Instrument.objects.get().owner == acme


def test_the_api_previews_and_imports(api, technician):
    preview = api(technician).post("/api/v1/instruments/import/", {"text": FLEET, "preview": True}).json()
    assert (preview["saved"], preview["new_customers"]) == (False, ["ACME srl", "Nuova SpA"])
    saved = api(technician).post("/api/v1/instruments/import/", {"text": FLEET}).json()
    assert [row["id"] for row in saved["rows"]] == list(Instrument.objects.order_by("pk").values_list("pk", flat=True))

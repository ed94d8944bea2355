import re
from collections import Counter
from decimal import Decimal as D

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation

from instruments.quantities.accuracy import look_up
from instruments.quantities.files import Choices, FileError, write_csv, write_workbook
from instruments.quantities.tables import SHIPPED, load
from instruments.records.uploads import Source
from instruments.services.catalogue import save_model
from instruments.services.catalogue_files import import_catalogue, model_sheet, read_catalogue
from instruments.services.tables import find_model, lab_table

DATA_SHEET = """Maker,Model,Function,Range,Resolution,Frequency,90 days,1 year
Example,DM-1,DC voltage,600 mV,0.1 mV,,0.05 % + 2 digits,0.1 % + 2 digits
,,,6 V,1 mV,,–,0.2 % + 2 digits
,,AC voltage,6 V,1 mV,45 Hz – 1 kHz,0.5 % + 4 digits,0.7 % + 4 digits
,,,,,1–5 kHz,1 % + 4 digits,2 % + 4 digits
"""


@pytest.fixture
def take(technician):
    def take(data, **options):
        plan = read_catalogue(Source(data), **options)
        assert plan.errors == []
        return import_catalogue(user=technician, plan=plan)

    return take


def limit(function, value, **conditions):
    return look_up(lab_table("Example DM-1"), function=function, value=value, unit="V", **conditions).half_width


@pytest.mark.parametrize("separator", [",", "\t", ", "])
def test_a_data_sheet_is_read_with_its_interval_columns_and_merged_cells(take, separator):
    take(DATA_SHEET.replace(",", separator))
    assert limit("dc-voltage", 0.5, days=90) == D("0.00045")
    assert limit("dc-voltage", 5, days=90) == D("0.012")
    assert limit("ac-voltage", 5, days=365, frequency=50) == D("0.039")
    assert limit("ac-voltage", 5, days=90, frequency=2000) == D("0.054")


def test_an_italian_file_is_read_with_its_commas_and_the_units_in_its_header(take):
    text = (
        "Costruttore;Modello;Portata (V);Risoluzione (mV);Specifica\nExample;DM-1;1.000;0,5;0,125 % lettura + 2 cifre"
    )
    take(text.replace("1.000", "1.000,0").encode("cp1252"))
    assert limit("", 800) == D("1.001")


def test_the_example_in_the_manual_imports(take, pytestconfig):
    manual = pytestconfig.rootpath / "docs/catalogue.md"
    take(re.search(r"```csv\n(.*?)```", manual.read_text(), re.S)[1])
    assert limit("dc-voltage", 0.5, days=365) == D("0.0007")


@pytest.mark.parametrize("shipped", SHIPPED, ids=lambda shipped: shipped.key)
def test_an_export_imports_again_unchanged(db, shipped):
    sheet = model_sheet(find_model(f"{shipped.maker} {shipped.name}"))
    for data in (write_workbook([sheet]), write_csv(sheet.headers, sheet.rows, decimal=",")):
        plan = read_catalogue(Source(data))
        assert (plan.errors, plan.warnings) == ([], [])
        assert Counter(plan.models[0].rows) == Counter(load(shipped).rows)
        assert not plan.models[0].changes


@pytest.mark.parametrize("shipped", SHIPPED, ids=lambda shipped: shipped.key)
def test_an_export_in_italian_imports_again_unchanged(db, shipped):
    with translation.override("it"):
        sheet = model_sheet(find_model(f"{shipped.maker} {shipped.name}"))
        plan = read_catalogue(Source(write_csv(sheet.headers, sheet.rows, decimal=",")))
    assert "Specifica" in sheet.headers
    assert (plan.errors, plan.warnings) == ([], [])
    assert Counter(plan.models[0].rows) == Counter(load(shipped).rows)


def test_a_table_of_separate_figures_is_read(reference_files, technician, take):
    model = save_model(user=technician, values={"name": "Copy"})
    take((reference_files / "specs/fluke-5520a.csv").read_bytes(), into=model)
    assert Counter(lab_table("Copy").rows) == Counter(lab_table("5520A").rows)


def test_rows_replace_the_table_or_are_added_to_it(take):
    (model,) = take(DATA_SHEET)
    more = "Function,Range,Specification\nResistance,600 Ω,0.2 % + 0.1 Ω"
    (model,) = take(more, into=model, replace=False)
    (model,) = take(more, into=model, replace=False)
    assert model.rows.count() == 8
    assert take(more, into=model)[0].rows.count() == 1


def test_a_file_that_only_names_a_model_leaves_its_table(take):
    assert take("Model,Kind\nFluke 87V,Field meter")[0].rows.count() == 5


def test_every_bad_line_is_named_with_its_column(db):
    plan = read_catalogue(Source(DATA_SHEET.replace("0.2 % + 2 digits", "0.2 % + 2").replace("600 mV", "600 mX")))
    assert [error.split(": ")[:2] for error in plan.errors] == [["Line 2", "Range"], ["Line 3", "1 year"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Model,Range,Specification,Offset\nA,1 V,1 %,2 mV", "What does the column “Offset” hold"),
        ("Model,Range,Portata,Specification\nA,1 V,2 V,1 %", "Two columns"),
        ("Model,Range,Specification,1 year\nA,1 V,1 %,2 %", "either a column for each interval"),
        ("Model,Range,Specification\n", "1 to 10000 lines"),
    ],
)
def test_a_file_that_could_lose_a_term_is_refused(db, text, message):
    with pytest.raises(FileError, match=message):
        read_catalogue(Source(text))


def test_the_user_says_what_an_unknown_column_holds(db):
    text = "Model,Range,Tolerance,Notes\nA,1 V,1 % rdg,new"
    (planned,) = read_catalogue(Source(text, "", Choices({"column-3": "specification", "column-4": "nothing"}))).models
    assert planned.rows[0].percent_of_reading == 1


def test_a_remark_under_the_table_does_not_become_a_model(db):
    (error,) = read_catalogue(Source("Model,Range,Specification\nA,1 V,1 % rdg\nSee page 4,,")).errors
    assert error.startswith("Line 3")


def test_the_page_previews_with_conflicts_and_then_saves(pages, technician):
    client, url = pages(technician), reverse("model-import")
    data = (DATA_SHEET + ",,DC voltage,6 V,1 mV,,,0.3 % + 2 digits\n").encode()
    preview = client.post(url, {"file": SimpleUploadedFile("meter.csv", data)})
    assert "Line 3: DC voltage, 6 V range, 1 year: both" in preview.text
    assert find_model("Example DM-1") is None
    client.post(url, {"upload": preview.context["source"].draft.pk, "save": preview.context["fingerprint"]})
    assert find_model("Example DM-1").imported_from.read() == data


def test_a_viewer_downloads_a_table(pages, viewer):
    answer = pages(viewer).get(reverse("model-export", args=[find_model("87V").pk, "csv"]))
    assert "0.05 % of reading + 1 digit" in answer.text

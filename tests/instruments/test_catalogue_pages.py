from decimal import Decimal as D

import pytest
from django.urls import reverse

from instruments.forms.catalogue import RowForm
from instruments.models.catalogue import AccuracyRow, InstrumentModel, row_of
from instruments.quantities.accuracy import look_up
from instruments.quantities.tables import SHIPPED, load
from instruments.services.catalogue import save_model
from instruments.services.tables import find_model, lab_table

SIX_VOLTS = {"function": "DC voltage", "range": "6 V", "resolution": "1 mV", "specification": "0.05 % rdg + 2 digits"}


@pytest.fixture
def client(pages, technician):
    return pages(technician)


@pytest.fixture
def meter(technician):
    return save_model(user=technician, values={"maker": "Example", "name": "DM-1"})


def add_row(client, model, **texts):
    return client.post(reverse("model-row-new", args=[model.pk]), SIX_VOLTS | texts, follow=True)


def ask(client, name, **question):
    return client.get(find_model(name).get_absolute_url(), question)


def test_every_shipped_table_has_a_page_with_its_source(client):
    for shipped in SHIPPED:
        page = ask(client, f"{shipped.maker} {shipped.name}").text
        assert shipped.checked in page
        assert "Confirm this table" in page
        assert page.count('id="row-') == len(load(shipped).rows)


def test_the_list_finds_a_model_by_an_alias(client):
    assert list(client.get(reverse("model-list"), {"q": "agilent 344 01"}).context["rows"]) == [find_model("34401A")]


def test_the_pages_take_a_fixed_number_of_queries(client, django_assert_max_num_queries):
    for url in (reverse("model-list"), find_model("34401A").get_absolute_url()):
        with django_assert_max_num_queries(10):
            client.get(url)


def test_the_limit_comes_with_its_row_and_arithmetic(client):
    page = ask(client, "34401A", function="dc-voltage", value="5", days="200", temperature="30")
    assert "±295 µV" in page.text  # 175 µV + 50 µV, and 2 °C of 25 µV + 10 µV
    assert "0.0035 % × 5 V" in page.text
    assert (page.context["used"].range, page.context["used"].interval_days) == (10, 365)


@pytest.mark.parametrize(
    ("name", "question", "limit"),
    [
        ("OIML R111", {"accuracy_class": "F1", "value": "1 kg"}, "±5 mg"),
        ("IEC 60751", {"accuracy_class": "A wire-wound", "value": "100"}, "±0.35 °C"),
        ("EN 837", {"accuracy_class": "1.6", "value": "2 bar", "lower": "-1", "range": "5"}, "±96 mbar"),
    ],
)
def test_a_class_answers_too(client, name, question, limit):
    assert limit in ask(client, name, **question).text


@pytest.mark.parametrize(
    ("question", "field"),
    [
        ({"value": "1.3", "range": "1"}, "range"),
        ({"value": "5", "days": "4000"}, "days"),
        ({"value": "5", "function": "ac-voltage"}, "frequency"),
        ({"value": "5 kg"}, "value"),
        ({"value": "1e299", "temperature": "NaN"}, "temperature"),
        ({"value": "5\0"}, "value"),
    ],
)
def test_what_the_table_does_not_specify_is_refused_at_its_field(client, question, field):
    page = ask(client, "34401A", **{"function": "dc-voltage", "days": "365"} | question)
    assert list(page.context["question"].errors) == [field]


def test_a_limit_leads_back_to_its_row(client):
    limit = look_up(lab_table("34401A"), function="dc-voltage", value=5, days=90)
    row = find_model("34401A").rows.get(function="dc-voltage", range=10, interval_days=90)
    assert client.get(reverse("model-limit-row"), {"key": limit.key}).url == row.get_absolute_url()
    assert client.get(reverse("model-limit-row"), {"key": "no|such"}).status_code == 404


def test_a_row_is_typed_as_printed(client, meter):
    add_row(client, meter, confidence="k = 2")
    limit = look_up(lab_table("Example DM-1"), value=5)
    assert (limit.half_width, limit.k) == (D("0.0045"), 2)


def test_a_piecewise_specification_becomes_a_row_for_each_piece(client, meter):
    add_row(client, meter, range="100 V", specification="3 % below a fifth of full scale and 1.5 % above")
    assert [look_up(lab_table("Example DM-1"), value=volts).half_width for volts in (10, 60)] == [D("0.3"), D("0.9")]


def test_a_bad_row_keeps_all_that_was_typed(client, meter):
    page = add_row(client, meter, resolution="")
    assert list(page.context["form"].errors) == ["resolution"]
    assert "0.05 % rdg + 2 digits" in page.text


def test_a_conflict_is_pointed_out_while_typing_and_on_the_page(client, meter):
    add_row(client, meter)
    rival = SIX_VOLTS | {"specification": "0.1 % rdg"}
    assert (
        "both “" in client.post(reverse("model-row-new", args=[meter.pk]), rival, headers={"HX-Request": "true"}).text
    )
    assert meter.rows.count() == 1
    assert "Some rows conflict" in add_row(client, meter, **rival).text
    assert "Two rows of Example DM-1 apply" in ask(client, "Example DM-1", value="5").text


def test_every_shipped_row_passes_through_its_form_unchanged():
    for row in (row for shipped in SHIPPED for row in load(shipped).rows[::7]):
        form = RowForm(RowForm.initial_for(row))
        assert form.is_valid()
        assert form.rows == [row]


def test_the_second_editor_of_a_row_is_shown_the_difference(client, meter):
    add_row(client, meter)
    url = reverse("model-row-edit", args=[meter.rows.get().pk])
    client.post(url, SIX_VOLTS | {"specification": "0.07 % rdg", "seen_version": 1})
    page = client.post(url, SIX_VOLTS | {"specification": "0.09 % rdg", "seen_version": 1})
    assert all(text in page.text for text in ("Not saved yet", "0.07", "0.09 % rdg"))
    assert row_of(meter.rows.get()).percent_of_reading == D("0.07")


def test_the_history_keeps_the_old_figures_of_a_shipped_row(client):
    model = find_model("87V")
    row = model.rows.get(range=6)
    texts = RowForm.initial_for(row_of(row)) | {"specification": "0.08 % rdg + 1 digit"}
    client.post(reverse("model-row-edit", args=[row.pk]), texts)
    latest = client.get(reverse("model-history", args=[model.pk])).context["changes"][0]
    assert (latest.by, [(each.old, each.new) for each in latest.differences]) == ("Technician", [("0.05", "0.08")])
    assert "Edited by the lab" in ask(client, "87V").text


def test_two_models_cannot_share_a_name(client):
    page = client.post(reverse("model-new"), {"maker": "agilent", "name": "34401-a"})
    assert "already a name of HP 34401A" in page.context["form"].errors["name"][0]


def test_rows_and_models_can_be_deleted(client, meter):
    add_row(client, meter)
    add_row(client, meter, range="60 V")
    client.post(reverse("model-row-delete", args=[meter.rows.first().pk]))
    assert meter.rows.get().range == 60
    client.post(reverse("model-delete", args=[meter.pk]))
    assert not InstrumentModel.objects.filter(pk=meter.pk).exists()
    assert not AccuracyRow.objects.filter(model=meter.pk).exists()

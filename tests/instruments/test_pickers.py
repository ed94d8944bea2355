import pytest
from django import forms

from instruments.forms.pickers import CustomerField, InstrumentField, StandardField
from instruments.models.register import Instrument
from instruments.services.register import search_instruments
from tests.instruments.factories import make_customer, make_instrument, make_standard

pytestmark = pytest.mark.django_db


class Choice(forms.Form):
    instrument = InstrumentField(required=False)
    standard = StandardField(required=False)
    customer = CustomerField(required=False)


@pytest.mark.parametrize("text", ["dmm-0042", "DMM0042", "0042", "42", "my47", "4701", "34401", "hp 34401a 42"])
def test_an_instrument_is_found_by_the_start_of_any_word_or_number(text):
    meter = make_instrument("Keysight 34401A", asset_tag="DMM-0042", serial_number="MY47012")
    make_instrument(description="Calliper", serial_number="X9")
    assert list(search_instruments(Instrument.objects.all(), text)) == [meter]


def test_search_ignores_accents_and_follows_an_edit():
    gauge = make_instrument(description="Manomètre Ωmega")
    assert list(search_instruments(Instrument.objects.all(), "manometre ωm")) == [gauge]
    gauge.description = "Gauge"
    gauge.save()
    assert not search_instruments(Instrument.objects.all(), "manometre")
    assert not search_instruments(Instrument.objects.all(), "%")


def test_a_picker_takes_an_id_or_text_that_can_mean_only_one():
    first, _second = make_instrument(asset_tag="A-1"), make_instrument(asset_tag="A-10")
    customer = make_customer("Acme")
    form = Choice({"instrument_text": "a-1", "customer": str(customer.pk)})
    assert form.is_valid()
    assert (form.cleaned_data["instrument"], form.cleaned_data["customer"]) == (first, customer)


def test_doubtful_text_is_refused_and_kept():
    make_instrument(asset_tag="A-1"), make_instrument(asset_tag="A-2")
    form = Choice({"instrument_text": "A", "standard_text": "A-1", "customer": "9" * 30})
    assert "Several match" in form.errors["instrument"][0]
    assert "Nothing matches" in form.errors["standard"][0]
    assert "customer" in form.errors
    assert 'value="A-1"' in str(form)


def test_a_picker_lists_nothing(django_assert_num_queries):
    chosen = make_instrument(asset_tag="A-1")
    with django_assert_num_queries(1):
        html = str(Choice(initial={"instrument": chosen}))
    assert f'name="instrument" value="{chosen.pk}"' in html


def test_suggestions_leave_out_what_is_retired(pages, viewer):
    standard = make_standard(asset_tag="REF-1")
    make_standard(asset_tag="REF-2", retired=True), make_instrument(asset_tag="REF-3")
    choices = pages(viewer).get("/choices/standards/?q=ref").json()["choices"]
    assert [choice["id"] for choice in choices] == [standard.pk]

import pytest
from django.urls import reverse

from labsite.services.search import search
from tests.certificates.factories import issued
from tests.instruments.factories import make_customer, make_instrument, make_standard


@pytest.fixture
def find(pages, viewer):
    return lambda text: pages(viewer).get(reverse("search"), {"q": text})


@pytest.mark.parametrize("text", ["DMM-0042", " dmm-0042 ", "my4700"])
def test_one_exact_hit_opens_even_beside_longer_ones(find, text):
    meter = make_instrument(asset_tag="DMM-0042", serial_number="MY4700")
    make_instrument(asset_tag="DMM-00421", serial_number="MY47001")
    assert find(text).url == meter.get_absolute_url()


def test_a_tag_that_two_owners_use_lists_both_first(find):
    twins = {make_instrument(asset_tag="7", owner=make_customer(name)) for name in "AB"}
    for number in range(25):
        make_instrument(asset_tag=f"7{number}")
    found = find("7").context["found"]
    assert set(found.instruments[:2]) == twins
    assert found.more_instruments


def test_a_certificate_is_found_by_its_number_or_its_count(find, lab, technician, reviewer):
    lab.number_pattern, lab.first_number = "Lat/{number:5}", 912
    lab.save()
    certificate = issued(technician, reviewer, "weight")
    assert find("LAT/00912").url == certificate.get_absolute_url()
    assert search("912").certificates == search("lat 912").certificates == [certificate]
    assert search("DMM 912").certificates == []
    assert "Lat/00912" in find("912").text


def test_an_outside_certificate_opens_too(find):
    standard = make_standard(certificate={"number": "EXT-77"})
    assert find("ext-77").url == standard.certificates.get().get_absolute_url()


@pytest.mark.parametrize("text", ["", "%", "\0", "9" * 99, "x" * 5000, "<script>", "²"])
def test_odd_text_finds_nothing(find, text):
    make_instrument(serial_number="A")
    page = find(text).text
    assert "Type or scan" in page
    assert "<script>" not in page


def test_it_takes_a_fixed_number_of_queries(db, django_assert_max_num_queries):
    for number in range(5):
        make_instrument("87V", asset_tag=f"T-{number}", owner=make_customer(str(number)))
    with django_assert_max_num_queries(6):
        assert len({(str(each), str(each.owner)) for each in search("t").instruments}) == 5


def test_the_api_searches_too(api, viewer):
    meter = make_instrument(asset_tag="DMM-0042")
    (entry,) = api(viewer).get("/api/v1/search/", {"q": "42"}).json()["instruments"]
    assert api(viewer).get(entry["url"]).json()["id"] == meter.pk
    assert api(viewer).get("/api/v1/search/").status_code == 400

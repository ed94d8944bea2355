"""An assessor's way from a certificate's uncertainties to what lies behind them."""

import pytest
from lxml import html

from budgets.procedures.shipped import CODES
from certificates.services.calibrations import start_replacement
from tests.certificates.factories import issued


def links(client, url, xpath):
    response = client.get(url, follow=True)
    assert response.status_code == 200, url
    return html.fromstring(response.text).xpath(xpath)


@pytest.mark.parametrize("key", CODES)
def test_every_source_behind_a_printed_uncertainty_opens_in_two_clicks(pages, viewer, technician, reviewer, key):
    client = pages(viewer)
    budgets = links(client, issued(technician, reviewer, key).get_absolute_url(), "//main//table//a/@href")
    behind = "//main//section//a/@href[starts-with(., '/')]"
    sources = {link for url in [budgets[0], *budgets[-2:]] for link in links(client, url, behind)}
    assert any(link.startswith("/standards/certificates/") for link in sources)
    assert [link for link in sources if client.get(link, follow=True).status_code != 200] == []


def test_a_tolerance_from_the_items_own_class_leads_to_its_record(pages, viewer, technician, reviewer):
    calibration = issued(technician, reviewer, "calliper").calibration
    url = f"{calibration.get_absolute_url()}as-found/points/outside-3/"
    assert links(pages(viewer), url, "//*[@id='readings']//a/@href") == [calibration.instrument.get_absolute_url()]


def test_the_uncertainty_of_a_correction_curve_has_its_budget(pages, viewer, technician, reviewer):
    certificate, client = issued(technician, reviewer, "thermometer"), pages(viewer)
    [url] = links(client, certificate.get_absolute_url(), "//a[. = 'Budget']/@href")
    assert "Scatter about the curve" in client.get(url).text
    assert client.get(url.replace("/curves/", "/curves/no-")).status_code == 404


def test_a_points_budget_names_its_terms_in_the_readers_language(pages, viewer, complete):
    url = f"{complete.get_absolute_url()}as-found/points/dcv-4/"
    assert "Ripetibilità" in pages(viewer).get(url, headers={"Accept-Language": "it"}).text


def test_a_replacement_shows_on_its_certificate_and_keeps_who_measured(pages, technician, reviewer):
    certificate, client = issued(technician, reviewer, "weight"), pages(reviewer)
    copy = start_replacement(user=reviewer, calibration=certificate.calibration, changes="A wrong serial number")
    assert "A replacement is being prepared" in client.get(certificate.get_absolute_url()).text
    assert links(client, copy.get_absolute_url(), "//dt[. = 'Measured']/../dd/text()")[1:] == ["Technician"]

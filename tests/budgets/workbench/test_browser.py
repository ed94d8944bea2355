import pytest
from playwright.sync_api import expect

from budgets.models.budgets import Budget
from tests.browser import assert_accessible
from tests.budgets.workbench.examples import END_GAUGE_STATEMENT, make_series
from tests.instruments.factories import make_instrument

pytestmark = pytest.mark.browser

U, K, NU, RELIABILITY = "Expanded uncertainty U", "Coverage factor k", "Degrees of freedom", "Reliability of u"
NORMAL = "Certificate (normal)"
END_GAUGE = {  # GUM table H.1
    ("l_S", "50.000623", "mm"): [(NORMAL, {U: "0.075 µm", K: "3", NU: "18"})],
    ("d", "215", "nm"): [
        ("Known standard deviation", {"Standard deviation s": "13", "Number of readings": "5", NU: "24"}),
        (NORMAL, {"Stated as": "U with a probability", U: "0.01 µm", "Coverage probability": "95 %", NU: "5"}),
        (NORMAL, {U: "0.02 µm", K: "3", RELIABILITY: "25 %"}),
    ],
    ("δα", "0", "1/°C"): [("Rectangular", {"Half-width": "1e-6", RELIABILITY: "10 %"})],
    ("θ", "-0.1", "°C"): [
        (NORMAL, {"Stated as": "Standard uncertainty", "Standard uncertainty u": "0.2"}),
        ("U-shaped", {"Half-width": "0.5"}),
    ],
    ("α_S", "11.5e-6", "1/°C"): [("Rectangular", {"Half-width": "2e-6"})],
    ("δθ", "0", "°C"): [("Rectangular", {"Half-width": "0,05", RELIABILITY: "50 %"})],
}


def fill(form, entries):
    for label, text in entries.items():
        if label in (NU, RELIABILITY):
            form.locator(".more > summary").click()
        if label in ("Stated as", "Rounding of U", "Take its", "Monte Carlo", "Conformity"):
            form.get_by_label(label, exact=True).select_option(label=text)
        else:
            form.get_by_label(label, exact=True).fill(text)


def add_component(card, kind, entries):
    count = card.locator(".component").count()
    card.get_by_text("Add an uncertainty").click()
    card.get_by_role("button", name=kind, exact=True).click()
    fill(component := card.locator(".component").nth(count), entries)
    return component


def test_gum_h1_is_built_through_the_forms_alone(sign_in, technician):
    page = sign_in(technician)
    page.get_by_role("link", name="Budgets").click()
    page.get_by_role("link", name="New budget").click()
    fill(page, {"Title": "End gauge", "Equations": "l = l_S + d - l_S*(δα*θ + α_S*δθ)"})
    expect(page.locator("#editor-equations math msub")).to_have_count(3)

    for (symbol, value, unit), components in END_GAUGE.items():
        card = page.get_by_role("region", name=f"Input {symbol}", exact=True)
        fill(card, {"Value": value, "Unit": unit})
        for kind, entries in components:
            last = add_component(card, kind, entries)
    expect(last.locator(".reading")).to_contain_text("Half-width 0.0500 °C ÷ √3 → u = 0.0289 °C · ν = 2")
    fill(page.get_by_role("region", name="Method"), {"Coverage probability": "99", "Rounding of U": "Always up"})

    expect(page.locator("#editor-outcome")).to_contain_text(END_GAUGE_STATEMENT)
    expect(page.locator(".budget tfoot")).to_contain_text("16.7")
    expect(page.locator(".budget .share")).to_have_count(9)
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", name="End gauge")).to_be_visible()
    assert Budget.objects.get().latest.result["outputs"][0]["u"] == pytest.approx(31.65816e-6)


def test_records_are_picked_and_the_plots_follow_and_a_closed_tab_loses_nothing(sign_in, api, technician):
    make_series(api(technician), [5.007, 4.994, 5.005, 4.99, 4.999], "Bench supply")
    make_instrument(description="Panel meter", resolution=10, unit="mV")
    page = sign_in(technician)
    page.goto("/budgets/new/")
    fill(page, {"Equations": "y = V"})
    fill(card := page.get_by_role("region", name="Input V"), {"Unit": "V"})

    series = add_component(card, "Stored series", {"Series": "Bench"})
    series.get_by_role("option", name="Bench supply").click()
    expect(series.locator(".reading")).to_contain_text("u = 3.21 mV")  # GUM table H.2
    meter = add_component(card, "Registered instrument", {"Take its": "Resolution", "Instrument": "Panel"})
    meter.get_by_role("option", name="Panel meter").click()
    expect(meter.locator(".reading")).to_contain_text("Half-width 5.00 mV")
    row = {"Instrument model": "HP 34401A", "Function": "DC voltage", "Days since calibration": "200"}
    expect(add_component(card, "Accuracy table", row).locator(".reading")).to_contain_text("Half-width 225 µV")

    meter.get_by_role("button", name="Remove").click()
    expect(card.locator(".component")).to_have_count(2)
    page.get_by_role("button", name="Undo").click()
    expect(card.locator(".component")).to_have_count(3)

    fill(page, {"Monte Carlo": "A number of trials", "Conformity": "Against a tolerance", "Upper limit": "5.1"})
    expect(page.locator("img.plot")).to_have_count(2)
    page.reload()
    page.get_by_role("button", name="Restore them").click()
    expect(page.locator("#editor-outcome")).to_contain_text("(4.9990 ± 0.0096) V")  # u = 4.319 mV, ν = 13, k = 2.21

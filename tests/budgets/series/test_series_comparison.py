import statistics

import pytest

# NIST Statistical Reference Datasets, SiRstv
RESISTIVITY = [
    [196.3052, 196.124, 196.189, 196.2569, 196.3403],
    [196.3042, 196.3825, 196.1669, 196.3257, 196.0422],
    [196.1303, 196.2005, 196.2889, 196.0343, 196.1811],
    [196.2795, 196.1748, 196.1494, 196.1485, 195.9885],
    [196.2119, 196.1051, 196.185, 196.0052, 196.209],
]
BETWEEN, WITHIN = 0.0511462616 / 4, 0.21663656 / 20  # the certified sums of squares, over their degrees of freedom
# JCGM 100:2008, table H.2
VOLTS = [5.007, 4.994, 5.005, 4.990, 4.999]
MILLIAMPERES = [19.663, 19.639, 19.640, 19.685, 19.678]
RADIANS = [1.0456, 1.0438, 1.0468, 1.0428, 1.0433]


@pytest.fixture
def compare(api, viewer):
    return lambda *chosen: api(viewer).get("/api/v1/series/compare/", {"series": [one["id"] for one in chosen]}).json()


def budget_of(*series, **options):
    inputs = [
        {"symbol": f"x{at}", "unit": one["unit"], "components": [{"kind": "series", "series": one["id"], **options}]}
        for at, one in enumerate(series)
    ]
    return {"model": "y = " + " / ".join(each["symbol"] for each in inputs), "inputs": inputs}


def test_nists_analysis_of_variance_with_one_series_in_another_unit(store, compare):
    chosen = [store(values, "Ω") for values in RESISTIVITY[:4]] + [store([f"{v} Ω" for v in RESISTIVITY[4]], "kΩ")]
    found = compare(*chosen)
    assert (found["unit"], found["pooled_s"], found["pooled_dof"]) == ("Ω", pytest.approx(WITHIN**0.5), 20)
    assert (found["anova"]["F"], found["anova"]["differ"]) == (pytest.approx(BETWEEN / WITHIN), False)


def test_the_gums_correlations_between_different_quantities(store, compare):
    found = compare(store(VOLTS), store(MILLIAMPERES, "mA"), store(RADIANS, "rad"))
    assert [pair["r"] for pair in found["correlations"]] == pytest.approx([-0.36, 0.86, -0.65], abs=0.005)
    assert (found["anova"], "one unit" in found["notes"][0]) == (None, True)


@pytest.mark.parametrize("units", [("°C", "°F"), ("°C", "K"), ("", "%"), ("V", "")])
def test_readings_that_a_factor_cannot_join_are_not_pooled(store, compare, units):
    assert compare(*(store([20.1, 20.3], unit) for unit in units))["pooled_s"] is None


def test_exclusions_never_pair_a_reading_with_its_neighbours_partner(store, compare, api, technician):
    client, volts, amperes = api(technician), store(VOLTS), store(MILLIAMPERES, "mA")
    document = budget_of(volts, amperes, set="together")

    def exclude(series, number):
        client.post(f"/api/v1/series/{series['id']}/exclude/", {"number": number, "reason": "A knock"})

    exclude(volts, 1)
    exclude(amperes, 5)
    [pair] = compare(volts, amperes)["correlations"]
    assert (pair["n"], pair["r"]) == (3, pytest.approx(statistics.correlation(VOLTS[1:4], MILLIAMPERES[1:4])))
    assert "the same ones excluded" in client.post("/api/v1/evaluate/", document).json()["errors"][0]["detail"]
    exclude(volts, 5)
    exclude(amperes, 1)
    assert client.post("/api/v1/evaluate/", document).status_code == 200


def test_series_with_overloads_in_different_places_are_not_paired(store, compare):
    assert compare(store(["OL", *VOLTS]), store([*MILLIAMPERES, "OL"]))["correlations"] == []


def test_a_budget_takes_the_readings_in_use(store, api, technician):
    series = store([*VOLTS, 50.0])
    api(technician).post(f"/api/v1/series/{series['id']}/exclude/", {"number": 6, "reason": "A slip"})
    [output] = api(technician).post("/api/v1/evaluate/", budget_of(series)).json()["outputs"]
    assert (output["value"], output["u"], output["dof"]) == pytest.approx((4.9990, 0.0032, 4), abs=5e-5)


@pytest.mark.parametrize("use", ["pooled", "groups", "set"])
def test_each_use_that_the_comparison_offers_opens_in_the_editor(store, pages, technician, use):
    query = "&".join(f"series={store(values, 'Ω', name='Wafer')['id']}" for values in RESISTIVITY)
    assert f"as={use}" in pages(technician).get(f"/series/compare/?{query}").text
    assert "196.2" in pages(technician).get(f"/budgets/new/?{query}&as={use}").text


def test_one_series_is_no_comparison(store, pages, viewer):
    response = pages(viewer).get("/series/compare/", {"series": store(VOLTS)["id"]}, follow=True)
    assert "Choose from 2 to 50 series" in response.text

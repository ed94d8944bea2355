import csv
from io import StringIO

import pytest

from certificates.services.certificates import withdraw_certificate
from instruments.services.standards import mend_certificate
from tests.certificates.traceability.conftest import ago, weight
from tests.instruments.factories import make_customer


def test_the_chain_runs_up_to_the_outside_laboratory(chain, viewer, api, pages):
    answer = api(viewer).get(f"/api/v1/certificates/{chain.far.pk}/chain/").json()
    weights = [link for link in answer["links"] if "comparator" not in link["name"]]
    assert [(link["depth"], link["standard"], link["origin"], link["certificate"]) for link in weights] == [
        (1, chain.f2.pk, "ours", chain.second.pk),
        (2, chain.f1.pk, "ours", chain.first.pk),
        (3, chain.reference.pk, "outside", None),
    ]
    assert answer["is_unbroken"]
    assert chain.reference.certificates.first().number in pages(viewer).get(f"/certificates/{chain.far.pk}/chain/").text


def test_the_chain_marks_what_was_withdrawn_or_edited_since(chain, reviewer, api, pages):
    outside = chain.reference.certificates.first()
    mend_certificate(user=reviewer, certificate=outside, values={"number": "RETYPED"})
    withdraw_certificate(certificate=chain.first, reason="A scratched reference.", user=reviewer)
    answer = api(reviewer).get(f"/api/v1/certificates/{chain.far.pk}/chain/").json()
    assert not answer["is_unbroken"]
    assert [link["number"] for link in answer["links"] if link["edited_since"]] == [outside.number]
    assert "A scratched reference." in pages(reviewer).get(f"/certificates/{chain.far.pk}/chain/").text


def test_an_instruments_error_over_time_leaves_out_what_was_withdrawn(bench, weigh, reviewer, api, pages):
    item, reference = weight("F1", make_customer()), bench.standards["reference"]
    *valid, wrong = (weigh(item, reference, mg, days_ago=days) for mg, days in (("2", 5), ("1", 90), ("9", 1)))
    withdraw_certificate(certificate=wrong, reason="Wrong item.", user=reviewer)
    (track,) = api(reviewer).get(f"/api/v1/instruments/{item.pk}/errors/").json()
    assert (track["unit"], [each["error"] for each in track["results"]]) == ("mg", pytest.approx([1.32, 2.32]))
    panel = pages(reviewer).get(f"/instruments/{item.pk}/calibrations/").text
    assert [panel.count(each.number) for each in (*valid, wrong)] == [2, 2, 1]
    assert "Error ± U / mg" in pages(reviewer).get(f"/instruments/{item.pk}/errors.svg?point=gone").text


def test_a_customers_export_names_no_other(chain, recall, viewer, pages):
    done = recall(chain.reference, "+2.32 mg")

    def rows(path):
        return list(
            csv.DictReader(StringIO(pages(viewer).get(f"/recalls/{done.pk}/{path}").content.decode("utf-8-sig")))
        )

    assert sorted(row["Customer"] for row in rows("export.csv")) == ["Far Ltd", "Near Ltd", *["Test Laboratory"] * 2]
    assert len(rows("customers/0/export.csv")) == 2
    (row,) = rows(f"customers/{chain.near.calibration.customer_id}/export.csv")
    assert (row["Certificate"], row["As left, issued"], row["As left, recomputed"]) == (
        chain.near.number,
        "Pass",
        "Fail",
    )
    assert "13.3 → 15.3 mg" in row["Points"]


def test_a_recall_over_the_api(chain, technician, api, recall):
    client, period = api(technician), {"measured_from": ago(100), "measured_until": ago(0)}
    body = {"standard": chain.reference.pk, "given": "deviation", "found_errors": [{"error": "2.32 mg"}], **period}
    started = client.post("/api/v1/recalls/", body).json()
    url = f"/api/v1/recalls/{started['id']}/"
    assert (started["state"], started["found_errors"]) == ("running", [{"error": "+2.32 mg", "unused": False}])
    assert client.get(f"{url}export/csv/").status_code == 400
    recall(chain.f2)  # the worker does both
    assert client.get(url).json()["state"] == "done"
    changed = client.get(f"{url}certificates/?outcome=changed").json()["results"]
    assert [each["number"] for each in changed] == [chain.near.number, chain.far.number]
    assert client.get(f"{url}export/xlsx/?customer={changed[0]['customer']}").content[:2] == b"PK"
    refused = client.post("/api/v1/recalls/", body | {"found_errors": [{"error": "2"}]}).json()
    assert refused["errors"][0]["attr"] == "found_errors.0.error"


def test_a_refused_recall_keeps_what_was_typed(bench, technician, pages):
    typed = {"measured_from": ago(9), "measured_until": ago(0), "error-0": "1 mg", "error-3": "2 mgg", "given": "error"}
    page = pages(technician).post(f"/standards/{bench.standards['reference'].pk}/recall/", typed)
    assert list(page.context["form"].errors) == ["error-3"]
    assert 'value="2 mgg"' in page.text


def test_an_error_that_reaches_nothing_is_not_called_harmless(chain, recall, viewer, pages):
    page = pages(viewer).get(recall(chain.reference, "2 mV").get_absolute_url()).text
    assert "moves none of their results" in page
    assert "No decision would have changed" not in page


def test_a_row_with_a_mistyped_function_is_pointed_out(chain, recall, viewer, pages):
    done = recall(chain.reference, {"error": "9 mg", "function": "mas"}, {"error": "1 mg", "function": "Mass"})
    assert [row.get("unused") for row in done.errors] == [True, None]
    assert "It applies to no result" in pages(viewer).get(done.get_absolute_url()).text


def test_what_a_certificate_depends_on_is_retired_and_never_deleted(chain, technician, api):
    client, owner = api(technician), chain.far.calibration.customer_id
    for url in (f"/api/v1/instruments/{chain.f2.pk}/", f"/api/v1/customers/{owner}/"):
        assert "Retire it instead" in client.delete(url).json()["errors"][0]["detail"]
        assert client.patch(url, {"retired": True}).json()["retired"]
    assert client.get(f"/api/v1/certificates/{chain.far.pk}/chain/").json()["is_unbroken"]

from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.instruments.factories import line, make_standard
from tests.instruments.quantities.dcc_files import VOLTMETER, column, dcc, result

TABLE = "Nominal (V)\tError (µV)\tU (µV)\tk\n1\t12\t15\t2\n10\t-95\t18\t2\n"


@pytest.fixture
def standard(db):
    return make_standard(certificate=False, serial_number="SN1")


@pytest.fixture
def send(pages, technician, standard):
    client = pages(technician)

    def send(data=None, url=f"/standards/{standard.pk}/certificates/import/", **fields):
        return client.post(url, fields | ({"file": SimpleUploadedFile("k.xml", data)} if data else {}))

    return send


def saving(preview):
    return {"upload": preview.context["source"].draft.pk, "save": preview.context["fingerprint"]}


def corrections(lines):
    return [f"{each.correction:f}" for each in lines]


def test_a_dcc_is_previewed_with_its_facts_and_then_saved(send, standard):
    preview = send(VOLTMETER)
    assert 'value="Made-up Metrology"' in preview.text
    assert preview.context["plan"].warnings == []
    assert not standard.certificates.exists()
    send(**saving(preview), number="K-77/a")
    certificate = standard.certificates.get()
    assert (certificate.number, certificate.calibrated_on) == ("K-77/a", date(2025, 3, 4))
    assert (corrections(certificate.lines), certificate.file.read()) == (["-0.000012", "0.000095"], VOLTMETER)


def test_another_file_brings_its_own_number(send):
    assert 'value="K-78"' in send(VOLTMETER.replace(b"K-77", b"K-78"), number="K-77").text


def test_a_dcc_for_another_item_is_pointed_out(send):
    assert "The DCC is for SN2" in send(VOLTMETER.replace(b"SN1", b"SN2")).text


def test_an_uncertainty_that_the_dcc_lacks_is_asked_for(send):
    bare = dcc(result(column("basic_referenceValue", "1", r"\volt"), column("basic_measurementError", "1", r"\volt")))
    question = send(bare)
    assert "states no uncertainty" in question.text
    answered = send(upload=question.context["source"].draft.pk, **{"choices.U": "2 mV"})
    assert Decimal("0.002") == answered.context["plan"].lines[0].U


@pytest.mark.parametrize(
    ("data", "reason"),
    [(b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"), (b"<a>" + b" " * 10_000_000, "at most 10 MB")],
    ids=["entities", "size"],
)
def test_xml_with_entities_or_past_the_limit_is_refused(send, data, reason):
    assert reason in send(data).text


@pytest.mark.parametrize(
    ("name", "expected", "as_found"),
    [
        ("temperature_typical", "-0.072 -0.089 -0.107 0.009 0.084", ""),
        ("temperature_typical_adjustment", "-0.072 -0.089 -0.107 0.009 0.084", "-0.105 -0.323 0.199 0.271 -0.199"),
        ("humidity", "0.4 0.1 -0.3 -1.1 -1.2 -0.6 0.3", ""),
    ],
)
def test_the_errors_of_ptbs_examples_are_stored_as_corrections(
    send, standard, reference_files, name, expected, as_found
):
    [file] = reference_files.glob(f"dcc/dcc_gp_{name}_v*.xml")
    preview = send(file.read_bytes())
    assert "Errors: what it shows minus the true value" in preview.text
    send(**saving(preview))
    certificate = standard.certificates.get()
    assert [each.correction for each in certificate.lines] == list(map(Decimal, f"{expected} {as_found}".split()))
    assert certificate.adjusted == bool(as_found)


def test_ptbs_resistances_are_kept_as_responses(send, standard, reference_files):
    [file] = reference_files.glob("dcc/dcc_gp_temperatur_resistance*.xml")
    send(**saving(send(file.read_bytes())))
    lines = standard.certificates.get().lines
    assert (len(lines), lines[0].value, lines[0].U) == (9, Decimal("100.0220"), Decimal("0.0039"))
    assert (lines[0].response_unit, lines[0].correction) == ("Ω", None)


def test_a_pasted_table_needs_the_certificates_facts(send, standard):
    assert "sign of every correction" in send(text=TABLE).text
    typed = {"text": TABLE, "choices.given": "error"}
    typed["save"] = send(**typed).context["fingerprint"]
    assert set(send(**typed).context["form"].errors) == {"issuer", "number", "calibrated_on"}
    send(**typed, issuer="Outside", number="7", calibrated_on="2025-01-02")
    assert corrections(standard.certificates.get().lines) == ["-0.000012", "0.000095"]


def test_a_file_replaces_the_points_of_a_recorded_certificate(send):
    standard = make_standard(lines=[line(10, "V", 1, 1)])
    typed = {"url": f"{standard.certificates.get().get_absolute_url()}import/", "text": TABLE, "choices.given": "error"}
    send(**typed, save=send(**typed).context["fingerprint"])
    assert [each.id for each in standard.certificates.get().lines] == [2, 1]


def test_the_api_previews_and_saves_a_dcc(api, technician, standard):
    def post(**fields):
        body = {"standard": standard.pk, "file": SimpleUploadedFile("k.xml", VOLTMETER), **fields}
        return api(technician).post("/api/v1/standard-certificates/import/", body, format="multipart").json()

    preview = post(preview=True)
    assert (preview["id"], preview["facts"]["number"], preview["points"][0]["correction"]) == (
        None,
        "K-77",
        "-0.000012",
    )
    assert post()["id"] == standard.certificates.get().pk

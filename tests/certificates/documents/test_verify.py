"""`manage.py verify`, with no database: none of these tests but the last is given one."""

import io
import json
import random

import pytest
from django.core.management import CommandError, call_command

from certificates.documents import proof
from certificates.documents.assembly import assemble, draft_pdf
from certificates.documents.keys import generate_key
from certificates.documents.seal import BrokenSeal, open_seal
from certificates.management.commands import verify as command
from instruments import __version__
from tests.certificates.documents.pdfs import attachments_of, text_of
from tests.certificates.documents.snapshots import point, snapshot
from tests.installation import Installation


@pytest.fixture(scope="module")
def sealed(key):
    return assemble(snapshot(point(limits=(-1, 1)), point(0.3)), key)[0]


@pytest.fixture
def verify(tmp_path, key, monkeypatch):
    """verify(pdf) is the exit code and all that was said, in an installation that knows no key."""
    monkeypatch.setattr(command, "is_known_signer", lambda signer: False)

    def run(pdf, *, trust=key):
        (tmp_path / "file.pdf").write_bytes(pdf)
        (tmp_path / "key.pem").write_text(trust.signer.pem)
        out = io.StringIO()
        try:
            call_command("verify", tmp_path / "file.pdf", "--trust", tmp_path / "key.pem", stdout=out)
        except CommandError as error:
            return error.returncode, f"{out.getvalue()}{error}"
        return 0, out.getvalue()

    return run


def test_an_intact_file_from_a_known_signer_is_recomputed(verify, sealed, key):
    code, said = verify(sealed)
    assert code == 0
    for each in ("Test Laboratory (self-signed)", key.signer.fingerprint, "known by --trust", "2 of 2 agree"):
        assert each in said


@pytest.mark.parametrize("tail", [b"\n", b"\x00", b"% a comment\n%%EOF\n"])
def test_appended_bytes_fail(verify, sealed, tail):
    assert verify(sealed + tail)[0] == 1


def test_a_shortened_file_a_draft_and_what_is_no_pdf_fail(verify, sealed):
    assert [verify(pdf)[0] for pdf in (sealed[:-1], sealed[:5000], b"", b"Hello")] == [1] * 4
    assert "has no seal" in verify(draft_pdf(snapshot()))[1]


def test_a_changed_byte_fails_wherever_it_is(verify, sealed, key):
    """Half are in the signature and its padding, the one part of the file that is not itself signed."""
    chance = random.Random(1)
    start = sealed.rindex(b"/Contents <")
    end = sealed.index(b">", start)
    used = len(sealed[start:end].rstrip(b"0"))
    places = [0, len(sealed) - 1, end - 1, *chance.sample(range(len(sealed)), 40)]
    places += chance.sample(range(start, start + used), 60)
    for place in places:
        other = b"1" if sealed[place : place + 1] != b"1" else b"2"
        with pytest.raises(BrokenSeal):
            open_seal(sealed[:place] + other + sealed[place + 1 :], [key.signer])
    assert verify(sealed.replace(b"%PDF-1.7", b"%PDF-1.6"))[0] == 1


def test_another_key_of_the_same_name_is_an_unknown_signer(verify, sealed):
    code, said = verify(sealed, trust=generate_key("Test Laboratory"))
    assert code == 3
    assert "UNKNOWN" in said


def test_a_lab_can_leave_the_budgets_out(verify, key):
    pdf = assemble(snapshot(options={"embed_budgets": False}), key)[0]
    assert list(attachments_of(pdf)) == ["dcc.xml"]
    assert "budgets" not in text_of(pdf)
    assert verify(pdf)[0] == 4


def test_results_that_do_not_come_out_again_name_the_point_and_both_versions(verify, key):
    wrong = point(0.3)
    wrong.document["inputs"][0]["components"][0]["u"] = 0.06
    code, said = verify(assemble(snapshot(point(), wrong, software_version="0.9.0"), key)[0])
    assert code == 5
    assert "as-found 2 (p), rounded.U: issued 0.10, recomputed 0.12" in said
    assert f"issued with Taratura 0.9.0, recomputed with Taratura {__version__}" in said


@pytest.mark.parametrize("change", [{"value": 0.1002}, {"k": 2.001}, {"conformity": {"decision": "fail"}}])
def test_a_difference_too_small_to_print_is_still_found(change):
    entry = proof.read_budgets(proof.write_budgets(snapshot(point(limits=(-1, 1))))).points[0]
    assert proof.recompute(entry) == []
    entry.result["outputs"][0].update(change)
    assert proof.recompute(entry)


def test_a_file_that_cannot_be_read_is_not_called_altered(tmp_path):
    with pytest.raises(CommandError, match="cannot be read") as caught:
        call_command("verify", tmp_path / "absent.pdf")
    assert caught.value.returncode == 2


@pytest.mark.slow
def test_the_command_works_where_there_is_no_database_and_makes_none(sealed, key, tmp_path):
    (pdf := tmp_path / "file.pdf").write_bytes(sealed)
    (pem := tmp_path / "key.pem").write_text(key.signer.pem)
    customer = Installation(tmp_path / "data")
    assert customer.attempt("verify", pdf).returncode == 3
    assert "Verified." in customer.run("verify", pdf, "--trust", pem)
    assert list(tmp_path.rglob("*.sqlite3")) == []


def test_every_point_and_curve_of_a_shipped_procedure_is_recomputed(verify, example):
    points = [each for *_place, each in example.snapshot.points() if each.result]
    curves = [each for section in example.snapshot.runs[0].sections for each in section.statistics if each.curve]
    carried = json.loads(attachments_of(example.pdf)["budgets.json"])["points"]
    assert [each["document"] for each in carried[: len(points)]] == [each.document for each in points]
    code, said = verify(example.pdf)
    assert code == 0
    assert f"{len(points) + len(curves)} of {len(points) + len(curves)} agree" in said

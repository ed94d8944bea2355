from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from budgets.models.procedures import ProcedureVersion
from budgets.services.example_benches import install_example
from certificates.models.certificates import CertificateSnapshot
from certificates.services.certificates import withdraw_certificate
from certificates.services.recalls import work_out
from tests.certificates.factories import issued
from tests.certificates.traceability.conftest import ago, weight
from tests.instruments.factories import line, make_customer, make_standard, make_standard_certificate


def shifts(finding):
    return {point["point"]: point["shift"] for point in finding.points}


def test_a_decision_changes_two_and_three_links_down_the_chain(chain, recall):
    """The reference is found at +2.32 mg, so everything under it is 2 mg heavier than was thought.

    OIML R 111 allows 5, 16 and 50 mg in classes F1, F2 and M1, less a guard band of U, which is 1 to 2.5 mg here.
    """
    stored = list(CertificateSnapshot.objects.values_list("json", flat=True))
    assert [each.decision for each in (chain.first, chain.near, chain.second, chain.far)] == ["pass"] * 4

    found = recall(chain.reference, "+2.32 mg").found

    assert {
        certificate: (each.depth, each.through, each.points[0]["new_error"], each.runs[0]["new_decision"], each.outcome)
        for certificate, each in found.items()
    } == {
        chain.first: (1, None, "3.3", "pass", "moved"),
        chain.near: (2, chain.first, "15.3", "fail", "changed"),
        chain.second: (2, chain.first, "5.3", "pass", "moved"),
        chain.far: (3, chain.second, "49.3", "fail", "changed"),
    }
    assert [shifts(each)["mass-1"] for each in found.values()] == pytest.approx([2] * 4)
    assert list(CertificateSnapshot.objects.values_list("json", flat=True)) == stored


@pytest.mark.parametrize(
    ("given", "error", "shift"),
    [
        ("deviation", "1 ppm", 0.68),
        ("error", "+1 mg", -1.32),
        ("excess", "+1 mg", -1),
        ("error", "-2 ppm + 1 mg", 0.68),
    ],
)
def test_the_error_found_replaces_the_correction_that_was_applied(bench, weigh, recall, given, error, shift):
    certificate = weigh(weight("F1"), bench.standards["reference"], "1.0", days_ago=5)
    found = recall(bench.standards["reference"], error, given=given).found
    assert shifts(found[certificate]) == {"mass-1": pytest.approx(shift)}


def test_the_period_bounds_the_first_link_only(chain, recall, weigh):
    later = weigh(weight("F1", make_customer()), chain.reference, "0.5", days_ago=59)
    assert set(recall(chain.reference, measured_from=ago(59)).found) == {later}
    listed = recall(chain.reference, measured_from=ago(60), measured_until=ago(60)).found
    assert set(listed) == {chain.first, chain.near, chain.second, chain.far}
    assert {each.outcome for each in listed.values()} == {"listed"}


def test_work_under_a_later_outside_certificate_is_not_recalled(chain, recall, weigh):
    lines = [line(1000, "g", "0.0015", "0.0005", "deviation")]
    make_standard_certificate(chain.f1, lines, calibrated_on=ago(20))
    clean = weigh(weight("F2", make_customer()), chain.f1, "1", days_ago=10)
    assert clean not in recall(chain.reference, "2 mg").found


def test_the_chain_is_followed_through_a_withdrawn_certificate(chain, recall, reviewer):
    withdraw_certificate(certificate=chain.first, reason="Doubtful reference.", user=reviewer)
    assert recall(chain.reference, "+2.32 mg").found[chain.near].outcome == "changed"


def test_a_calibrators_gain_error_moves_its_own_function_by_the_signed_value(technician, reviewer, recall):
    """It put out 30 ppm less than it was set to, so the meter's +130 µV at 10 V was +430 µV, against ±400 µV."""
    bench = install_example(user=technician, key="multimeter")
    certificate = issued(technician, reviewer, bench=bench)
    row = {"error": "30 ppm", "function": "DC voltage", "low": "-10 V", "high": "10 V"}
    finding = recall(bench.standards["source"], row, given="error").found[certificate]
    expected = {"dcv-1": 0.003, "dcv-2": 30e-6, "dcv-3": 150e-6, "dcv-4": 300e-6, "dcv-5": -300e-6}  # the first in mV
    assert shifts(finding) == pytest.approx(expected)
    assert {point["point"]: point["new_decision"] for point in finding.points}["dcv-4"] == "fail"


def test_each_piece_of_a_load_takes_its_own_error_once(technician, reviewer, recall):
    """The 50 g piece is 0.5 mg heavier than certified. Its buoyancy term must not take that again."""
    bench = install_example(user=technician, key="balance")
    certificate = issued(technician, reviewer, bench=bench)
    row = {"error": "-0.5 mg", "low": "50 g", "high": "50 g"}
    finding = recall(bench.standards["weights"], row, given="excess").found[certificate]
    assert shifts(finding) == pytest.approx({"load-3": -0.5, "load-5": -0.5}, abs=1e-4)


def test_an_error_of_indication_is_carried_down_with_its_sign_and_interpolated(technician, reviewer, recall):
    """The reference read 1 % high, so the bath was colder, and both thermometers' errors are higher by 1 % of it."""
    bench = install_example(user=technician, key="thermometer")
    reference, ours = bench.standards["reference"], bench.instrument
    ours.is_standard, ours.drift_limit = True, "20 mK"
    ours.save()
    issued(technician, reviewer, bench=bench, measured_on=ago(10))
    theirs = install_example(user=technician, key="thermometer", owner=make_customer())
    baths = dict(zip(theirs.readings, (1, 21, 41, 59, 79, 99), strict=True))
    readings = {key: {"reference": [str(t)] * 4, "reading": [str(t)] * 4} for key, t in baths.items()}
    second = issued(technician, reviewer, bench=replace(theirs, standards={"reference": ours}, readings=readings))
    finding = recall(reference, "1 %", given="excess").found[second]
    assert shifts(finding) == pytest.approx({key: t / 100 for key, t in baths.items()}, abs=0.002)


def test_the_error_is_read_from_a_certificate_as_found_and_never_extrapolated(chain, recall, technician, reviewer):
    balance = issued(technician, reviewer, "balance", measured_on=ago(9))
    lines = [line(1000, "g", "0", "0.0005"), line(1000, "g", "0.00232", "0.0005", as_found=True)]
    new = make_standard_certificate(chain.reference, lines, calibrated_on=ago(5), adjusted=True)
    after = issued(technician, reviewer, "weight")
    found = recall(chain.reference, found_on=new).found
    assert shifts(found[chain.far]) == {"mass-1": pytest.approx(2)}
    assert (found[after].outcome, found[after].points) == ("stands", [])
    assert found[balance].outcome == "unknown"
    assert "has none at 100 g" in found[balance].points[0]["problem"]


def test_what_cannot_be_recomputed_leaves_the_links_below_in_doubt(chain, recall):
    new = make_standard_certificate(chain.reference, [line(500, "g", "0.002", "0.0005")], calibrated_on=ago(5))
    assert [each.outcome for each in recall(chain.reference, found_on=new).found.values()] == ["unknown"] * 4


def test_a_worker_that_starts_again_stores_each_finding_once(chain, recall):
    done = recall(chain.reference, "2 mg")
    work_out(done.job, done.pk)
    assert done.certificates.count() == 4


@pytest.mark.parametrize(
    ("row", "values", "field"),
    [
        ("±2 mg", {}, "found_errors.0.error"),
        ("2", {}, "found_errors.0.error"),
        ("2 mg + 1 V", {}, "found_errors.0.error"),
        ("1e99 mg", {}, "found_errors.0.error"),
        ({"error": "2 mg", "low": "1 kg", "high": "20 g"}, {}, "found_errors.0.high"),
        ({"error": "2 mg", "low": "1 furlongs"}, {}, "found_errors.0.low"),
        ("2 mg", {"given": ""}, "given"),
        ("2 mg", {"measured_until": ago(400)}, "measured_until"),
    ],
)
def test_a_doubtful_error_is_refused_at_its_field(bench, recall, row, values, field):
    with pytest.raises(ValidationError) as refusal:
        recall(bench.standards["reference"], row, **values)
    assert list(refusal.value.message_dict) == [field]


def test_another_standards_certificate_or_one_with_no_points_is_refused(bench, recall):
    comparator = bench.standards["comparator"]
    with pytest.raises(ValidationError, match="of this standard"):
        recall(comparator, found_on=bench.standards["reference"].certificates.first())
    with pytest.raises(ValidationError, match="no points as the standard was found"):
        recall(comparator, found_on=comparator.certificates.first())


@pytest.mark.parametrize("sign", "+-")
def test_a_specification_in_a_term_of_zero_moves_the_error_the_same_way_whatever_its_sign(
    technician, reviewer, recall, sign
):
    """The calibrator put out 1 mV less than it was set to, so the meter read 1 mV higher than was thought."""
    bench = install_example(user=technician, key="multimeter")
    definition = bench.version.parsed
    section = definition.section("dcv")
    meter, source = section.budget["inputs"]
    value, specification, *_rest = source["components"]
    term = {"symbol": "d", "unit": "point", "value": 0, "components": [specification]}
    budget = {"model": f"E = V_X - V_S {sign} d", "inputs": [meter, source | {"components": [value]}, term]}
    changed = definition.with_section(section.changed(budget=section.budget | budget))
    version = ProcedureVersion.objects.get(pk=bench.version.pk)
    version.pk, version.number, version.definition = None, 2, changed.stored()
    version._state.adding = True
    version.save()
    certificate = issued(
        technician, reviewer, bench=replace(bench, version=ProcedureVersion.objects.get(pk=version.pk))
    )
    row = {"error": "1 mV", "function": "dc-voltage", "low": "10 V", "high": "10 V"}
    assert shifts(recall(bench.standards["source"], row, given="error").found[certificate]) == {
        "dcv-4": pytest.approx(0.001)
    }


def test_a_standard_used_by_its_data_sheet_brings_its_whole_recomputed_error(technician, reviewer, recall):
    """Our second standard had an error of +130 µV at 10 V, which no budget applied. It was really +230 µV."""
    bench = install_example(user=technician, key="multimeter")
    first, second = bench.standards["source"], make_standard("HP 34401A", certificate=False, interval_months=12)
    ours = issued(technician, reviewer, bench=replace(bench, instrument=second))
    theirs = issued(technician, reviewer, bench=replace(bench, standards={"source": second}))
    found = recall(first, {"error": "100 µV", "function": "DCV", "low": "10 V", "high": "10 V"}, given="error").found
    assert shifts(found[ours]) == {"dcv-4": pytest.approx(100e-6)}
    assert shifts(found[theirs])["dcv-4"] == pytest.approx(230e-6, abs=1e-6)

"""What ISO/IEC 17025, 7.8 asks a certificate to say, read from the PDFs of the shipped procedures."""

import io
import re
from dataclasses import replace
from decimal import Decimal

import pytest
from PIL import Image

from budgets.services.example_benches import install_example
from certificates.documents.printing import Printing
from certificates.services.calibrations import record_intervention
from certificates.services.entries import PointInput, enter_points
from certificates.services.example_calibrations import measure_example
from certificates.services.laboratory import save_laboratory
from certificates.services.review import approve_calibration, submit_calibration
from certificates.services.scope import save_cmc
from tests.certificates.documents.pdfs import pages_of, reader, text_of
from tests.certificates.documents.snapshots import words_of
from tests.certificates.factories import issued, measured
from tests.instruments.factories import make_customer

SPECIFICATIONS = {
    "DMM-1": "The accuracy specification of HP 34401A, for 365 days from calibration. Source: ",
    "ANM-1": "The limits of error stated for the item: class 1.5.",
    "CLP-1": "The limits of error stated for the item: accuracy 0.03 mm.",
    "WGT-1": "The limits of error of OIML R111, class F1.",
    "BAL-1": "The limits of error stated for the item: accuracy 0.8 mg.",
    "THM-1": "The limits of error of IEC 60751, class A wire-wound.",
    "PRS-1": "The limits of error of EN 837, class 1.6.",
}


def test_nothing_that_an_assessor_looks_for_is_missing(example):
    snapshot, text = example.snapshot, text_of(example.pdf)
    expected = [
        *("Certificate of calibration", "Test Laboratory 1 Example Street", "Example Works 2 Sample Road", "PO-77"),
        *(snapshot.item.serial_number, "Scratched case", "At the laboratory", "Date of receipt 2020-02-03"),
        *(f"Date of calibration {snapshot.measured_on}", f"Date of issue {snapshot.issued_at.date()}"),
        *(f"Procedure {snapshot.procedure.code}, version 1", "Deviations from the method None"),
        *("Temperature", "Relative humidity", "traceable to the International System of Units"),
        *("As found and as left", SPECIFICATIONS[snapshot.procedure.code], "Decision rule", "≤ y ≤"),
        *("coverage probability of about 95 %", "relate only to this item", "self-signed key"),
        *("Measured by Technician", "Authorised by Reviewer"),
    ]
    assert snapshot.standards
    for standard in snapshot.standards:
        paper = standard.certificate
        expected += [standard.serial_number, paper.number, paper.issuer, f"{paper.calibrated_on} {paper.due_on}"]
    assert [each for each in expected if each not in text] == []
    assert "due date" not in text
    assert "ccredited" not in text


def test_every_page_has_the_number_and_its_place_and_the_end_is_marked(example):
    pages = pages_of(example.pdf)
    for place, page in enumerate(pages, 1):
        assert f"Certificate {example.snapshot.number} Page {place} of {len(pages)}" in page
    assert ["End of certificate" in page for page in pages] == [False] * (len(pages) - 1) + [True]


def test_each_row_prints_its_error_and_a_U_of_two_digits(example):
    text = text_of(example.pdf).replace("−", "-")
    for _run, _section, point in example.snapshot.points():
        if point.result:
            error, U = map(Decimal, (point.output["rounded"]["value"], point.output["rounded"]["U"]))
            half = 0.500001 * 10.0 ** U.as_tuple().exponent
            assert len(U.as_tuple().digits) == 2
            assert (float(error), float(U)) == pytest.approx((point.output["value"], point.output["U"]), abs=half)
            unit = f"( {re.escape(point.error_unit)})?"
            assert re.search(rf" {error:f}{unit} {U:f}{unit} {point.output['k']:.2f}", text), point.key


def test_a_row_worked_by_hand(technician, reviewer):
    # 10.00012, 10.00014 and 10.00013 V: s/√3 = 5.8 µV. The last digit: 2.9 µV. The 5520A's 12 ppm + 20 µV at 99 %:
    # 54.3 µV. So u = 54.7 µV and U = 0.11 mV. The 34401A may be off by 35 ppm + 5 ppm of 10 V; 400/109 is 3.66.
    row = "4 10 V 10.00000 V 10.00013 V 0.00013 V 0.00011 V 2.00 ±0.00040 V 3.6 Pass"
    assert row in words_of(issued(technician, reviewer).snapshot)


def test_an_adjusted_item_has_its_results_before_and_after(technician, reviewer):
    bench = install_example(user=technician, key="multimeter")
    faults = {"dcv-3": {"reading": ["OL"]}, "dcv-4": {"reading": ["10.00051", "10.00052", "10.00050"]}}
    calibration = measured(technician, bench=replace(bench, readings=bench.readings | faults))
    record_intervention(user=technician, calibration=calibration, values={"description": "Gain set"})
    measure_example(user=technician, calibration=calibration, bench=bench, run="as-left")
    skip = PointInput(point="dcv-7", run="as-left", skipped="No leads for 1 kV")
    enter_points(user=technician, calibration=calibration, points=[skip])
    submit_calibration(user=technician, calibration=calibration)
    text = words_of(approve_calibration(user=reviewer, calibration=calibration).snapshot)
    front, found, left = re.split("Results as found, before|Results as left, after", text)
    assert all(each in front for each in ("As found Fail As left Pass", "Adjustment Gain set", "Limited calibration"))
    assert all(each in found for each in ("5 V Overload Fail", "10.00051 V 0.00051 V", "DC voltage · As found"))
    assert all(each in left for each in ("10.00013 V 0.00013 V", "Not measured: No leads for 1 kV"))


def test_the_scope_raises_U_and_marks_what_lies_outside_it(technician, reviewer, manager):
    save_cmc(user=manager, values={"function": "dc-voltage", "unit": "V", "low": 6, "high": 20, "absolute": 0.000151})
    text = words_of(issued(technician, reviewer).snapshot)
    assert "4 10 V 10.00000 V 10.00013 V 0.00013 V 0.00016 V†" in text  # 0.00015 would be below the CMC
    assert " 3* 10 V" in text
    assert "† The calculated U was below" in text
    assert "* Not accredited" in text


def test_no_U_on_a_certificate_is_below_the_cmc_not_even_a_curves(technician, reviewer, manager):
    save_cmc(user=manager, values={"function": "", "unit": "°C", "low": -10, "high": 150, "absolute": 0.1})
    text = words_of(issued(technician, reviewer, "thermometer").snapshot)
    assert text.count("0.10†") == 6
    assert "uncertainty of b is at most 0.10 °C" in text


def test_the_labs_pictures_texts_and_pattern_are_used_and_its_mark_only_within_its_scope(technician, reviewer, manager):
    picture = io.BytesIO()
    Image.new("RGB", (60, 30), "teal").save(picture, "JPEG")
    other = io.BytesIO()
    Image.new("RGB", (30, 30), "navy").save(other, "PNG")
    texts = {"accreditation": "LAT no. 123", "introduction": "Welcome", "traceability": "Via INRiM", "footer": "VAT 1"}
    pictures = {"logo": picture.getvalue(), "accreditation_mark": other.getvalue()}
    save_laboratory(user=manager, values=texts | pictures | {"number_pattern": "LAT {number:3}/A"})
    outside = Printing(issued(technician, reviewer, "weight").snapshot).pdf()
    save_cmc(user=manager, values={"function": "", "unit": "g", "low": 0, "high": 2000, "absolute": 0.001})
    inside = Printing(issued(technician, reviewer, "weight").snapshot).pdf()
    assert [len(reader(pdf).pages[0].images) for pdf in (outside, inside)] == [1, 2]
    assert all(each in text_of(inside) for each in (*texts.values(), "LAT 002/A"))
    assert ("LAT no. 123" in text_of(outside), "Not accredited" in text_of(outside)) == (False, True)
    assert "Not accredited" not in text_of(inside)


def test_the_customers_language_and_the_labs_decimal_mark_hold_whoever_approves(technician, reviewer, manager):
    save_laboratory(user=manager, values={"decimal_mark": ","})
    owner = make_customer(languages="it", due_date_agreed=True)
    text = words_of(issued(technician, reviewer, "calliper", owner=owner).snapshot)
    for each in ("Certificato di taratura", "Becchi per esterni", "accuratezza 0,03 mm", "Scadenza concordata"):
        assert each in text
    assert "Un risultato è conforme quando" in text
    assert not re.search(r"\d\.\d", text.replace("1.0.0", ""))
    assert not re.search(r"\b(the|of|and|is)\b", text.replace("Reference Laboratory", ""))

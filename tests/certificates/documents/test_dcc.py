"""Our DCCs against PTB's schema and Schematron, with units that D-SI knows, and read back."""

from datetime import date
from decimal import Decimal

import pytest
from lxml import etree

from certificates.documents.dcc import write_dcc
from certificates.documents.snapshot import Point
from instruments.quantities.dcc.document import NAMESPACES
from instruments.quantities.dcc.reading import read_dcc
from instruments.quantities.units import convert
from tests.certificates.documents.snapshots import point, snapshot

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


@pytest.fixture(scope="session")
def schema(reference_files):
    folder = reference_files / "dcc" / "schema"
    files = {"dsi/": "SI_Format-2.2.1.xsd", "qudt": "qudt.xsd", "xmldsig": "xmldsig-core-schema.xsd"}

    class Beside(etree.Resolver):
        def resolve(self, url, public_id, context):
            name = next((name for part, name in reversed(files.items()) if part in url), None)
            return name and self.resolve_filename(str(folder / name), context)

    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(Beside())
    return etree.XMLSchema(etree.parse(folder / "dcc-3.3.0.xsd", parser))


@pytest.fixture(scope="session")
def schematron_errors():
    from dcclib.validation import SchematronValidator

    validator = SchematronValidator.for_dcc()

    def errors(dcc):
        result = validator.validate_str(dcc.decode())
        reports = [each for each in result.successful_reports if each.role == "error"]
        return [each.text for each in [*result.failed_assertions, *reports]]

    return errors


@pytest.fixture(scope="module")
def awkward():
    """All that the shipped examples lack: two runs, two languages, foreign units, gaps and a replacement."""
    points = [
        point(0.3, unit="psi", limits=(-1, 1), cmc=0.2),
        point(0.2, unit="°F", reference=212.0, limits=(None, 1)),
        point(0.25, 0.01, error_unit="%", indication=10.025),
        point(0.4, unit="%RH", limits=(-0.45, 0.45), rule={"rule": "ilac-g8-2009", "statement": "non-binary"}),
        Point(key="a", status="overload", nominal=5, unit="V", decision="fail"),
        Point(key="b", status="skipped", nominal=6, unit="V", skipped_because="No leads"),
        Point(key="c", status="check", label="Display", decision="pass"),
    ]
    left = snapshot(*points).runs[0].model_copy(update={"kind": "as-left"})
    return write_dcc(
        snapshot(
            runs=[snapshot(point(2.0, limits=(-1, 1))).runs[0], left],
            options={"languages": ["it", "en"], "decimal_mark": ","},
            item={"description": "Gauge"},
            decision_rule={},
            interventions=[{"kind": "adjustment", "description": "Zero set"}],
            replaces={"number": "2026-0001", "changes": "A misprint"},
            due_on=date(2027, 3, 4),
            location="On site",
            verification_url="https://lab.example/verify/x/",
            limited=True,
        )
    )


def found(dcc, path):
    return etree.fromstring(dcc).xpath(path, namespaces=NAMESPACES)


def require_valid_units_and_even_columns(dcc):
    from dsi_unit import DsiUnit

    declared = found(dcc, "//dcc:nonSIUnit/text()")
    assert all(
        unit in declared if "|" in unit else DsiUnit(unit).valid for unit in found(dcc, "//si:unitXMLList/text()")
    )
    assert not any("|" in unit for unit in found(dcc, "//si:hybrid/*[1]/si:unitXMLList/text()"))
    for table in found(dcc, "//dcc:list"):
        lists = [each.text.split() for each in table.iter() if each.tag.endswith("XMLList") and not len(each)]
        assert len({len(each) for each in lists} - {1}) <= 1


def test_it_passes_the_schema(example, schema):
    schema.assertValid(etree.fromstring(example.dcc))


def test_it_passes_the_schematron(example, schematron_errors):
    assert schematron_errors(example.dcc) == []


def test_its_units_are_valid_and_its_columns_even(example):
    require_valid_units_and_even_columns(example.dcc)


def test_it_reads_back_to_the_printed_numbers(example):
    snapshot, dcc = example.snapshot, read_dcc(example.dcc)
    assert (dcc.number, dcc.issuer, dcc.calibrated_on) == (snapshot.number, "Test Laboratory", snapshot.measured_on)
    assert snapshot.item.serial_number in dcc.identifiers
    points = [(section, point) for _run, section, point in snapshot.points() if point.result]
    for row, (section, each) in zip(dcc.rows, points, strict=True):
        error, U = (convert(float(each.output["rounded"][name]), each.error_unit, row.unit) for name in ("value", "U"))
        assert (float(row.value), float(row.U)) == pytest.approx((error, U), rel=1e-12)
        assert float(row.nominal) == pytest.approx(convert(each.reference, each.unit, row.unit), abs=U / 19)
        assert (row.given, f"{row.k}") == (section.quantity, f"{each.output['k']:.2f}")
        assert (row.function, row.frequency) == (each.function or row.function, each.frequency)


def test_an_awkward_certificate_passes_the_schema(awkward, schema):
    schema.assertValid(etree.fromstring(awkward))


def test_an_awkward_certificate_passes_the_schematron(awkward, schematron_errors):
    assert schematron_errors(awkward) == []
    assert schematron_errors(awkward.replace(b"v1.0.0", b"one").replace(b' lang="it"', b' lang="de"', 1)) != []
    require_valid_units_and_even_columns(awkward)


def test_an_awkward_certificate_reads_back(awkward):
    dcc = read_dcc(awkward)
    assert [(row.nominal, row.unit, row.value, row.U) for row in (*dcc.rows, *dcc.as_found)] == [
        (10, "psi", Decimal("0.3"), Decimal("0.2")),
        (212, "°F", Decimal("0.2"), Decimal("0.1")),
        (10, "V", Decimal("0.025"), Decimal("0.002")),
        (10, "%RH", Decimal("0.4"), Decimal("0.1")),
        (10, "V", 2, Decimal("0.1")),
    ]
    assert (dcc.adjusted, dcc.due_on) == (True, date(2027, 3, 4))
    assert found(awkward, "//dcc:replacedUniqueIdentifier/text()") == ["2026-0001"]
    assert found(awkward, "//dcc:results//dcc:conformityXMLList/text()") == ["pass", "pass", "conditionalPass"]
    assert found(awkward, "//dcc:results//dcc:validXMLList/text()") == ["true", "false", "false", "false"]
    kelvins = found(
        awkward, "//*[@refType='basic_referenceValue']//*[si:unitXMLList='\\kelvin']/si:valueXMLList/text()"
    )
    assert float(kelvins[0]) == pytest.approx(373.15)

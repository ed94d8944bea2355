"""A snapshot as a Digital Calibration Certificate: PTB's schema 3.3.0, with D-SI 2.2.1."""

from lxml import etree

from certificates.documents.dcc.administration import administrative_data
from certificates.documents.dcc.elements import DCC, Writer
from certificates.documents.dcc.measurements import measurement_results
from certificates.documents.snapshot import Snapshot
from certificates.documents.wording import Wording


def write_dcc(snapshot: Snapshot) -> bytes:
    writer = Writer(Wording(snapshot.options.model_copy(update={"decimal_mark": "."})))
    results = measurement_results(snapshot, writer)  # first: the statements declare the non-SI units that it used
    root = DCC.digitalCalibrationCertificate(administrative_data(snapshot, writer), results, schemaVersion="3.3.0")
    return etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)

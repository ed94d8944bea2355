"""The printed page: languages, alphabets, users' text, drafts, the plot and the archival format."""

import io
import re
import string

import pytest
from django.core.exceptions import ValidationError
from lxml import etree
from PIL import Image

from certificates.documents.assembly import assemble, draft_pdf
from certificates.documents.printable import unprintable
from certificates.documents.printing import Printing
from certificates.documents.wording import entries
from certificates.models.certificates import Certificate
from instruments.records.pdf import PdfError, render_pdf
from tests.certificates.documents.pdfs import attachments_of, pages_of, reader, text_of
from tests.certificates.documents.snapshots import point, snapshot, words_of
from tests.certificates.factories import issued

MARKUP = '<b>x</b> {{ 7|add:1 }} {number} %(a)s &amp; "} <img src="asset:qr.svg">'


def test_every_phrase_has_both_languages_with_the_same_blanks():
    for name, texts in entries().items():
        english, italian = ({blank for _, blank, _, _ in string.Formatter().parse(text) if blank} for text in texts)
        assert english == italian, name


def test_a_bilingual_certificate_says_each_thing_twice_and_each_figure_once():
    both = snapshot(point(-0.25, limits=(-1, 1)), options={"languages": ["it", "en"], "decimal_mark": ","})
    text = text_of(Printing(both).pdf())
    for each in ("Certificato di taratura Certificate of calibration", "Conforme / Pass", "Pagina 1 di", "Page 1 of"):
        assert each in text
    assert text.count("10,00 9,75 −0,25 0,10 2,00 ±1,00") == 1


def test_a_short_certificate_takes_one_page():
    assert len(pages_of(Printing(snapshot()).pdf())) == 1


def test_a_long_table_repeats_its_headings_and_loses_no_row():
    one = point()
    pages = pages_of(Printing(snapshot(*[one] * 130)).pdf())
    rows = [re.findall(r"(\d+) 10\.00 10\.10 0\.10 0\.10 2\.00", page) for page in pages]
    assert [int(number) for page in rows for number in page] == list(range(1, 131))
    assert all("Reference value" in page for page, found in zip(pages, rows, strict=True) if found)


def test_accented_greek_and_cyrillic_names_are_printed_whole():
    names = ["Łódź Forlì Müller", "Εργαστήριο Διακριβώσεων", "Київприлад"]
    text = text_of(Printing(snapshot(customer={"name": names[0], "address": names[1]}, remarks=names[2])).pdf())
    assert [name for name in names if name not in text] == []


def test_what_a_user_types_is_never_markup_or_a_template(key):
    laboratory = dict.fromkeys(["name", "address", "introduction", "traceability", "footer"], MARKUP)
    typed = snapshot(
        point(limits=(-1, 1)).model_copy(update={"label": MARKUP}),
        point().model_copy(update={"status": "skipped", "result": None, "skipped_because": MARKUP}),
        laboratory=laboratory,
        customer={"name": MARKUP},
        item={"description": MARKUP, "condition": MARKUP},
        procedure={"code": MARKUP, "version": 1, "title": MARKUP, "method": MARKUP, "specification": MARKUP},
        standards=[{"description": MARKUP, "certificate": {"number": MARKUP, "issuer": MARKUP}}],
        replaces={"number": "1", "changes": MARKUP},
        interventions=[{"kind": "repair", "description": MARKUP}],
        authorised_by={"name": MARKUP},
        remarks=MARKUP,
        options={"print_budgets": True},
    )
    page = etree.HTML(Printing(typed).html)
    assert page.xpath("//b[text()='x'] | //img[@src='asset:qr.svg']") == []
    assert "".join(page.itertext()).count(MARKUP) >= 20
    pdf, dcc = assemble(typed, key)
    assert MARKUP in text_of(pdf)
    assert MARKUP in etree.fromstring(dcc).itertext()


def test_a_character_that_cannot_be_printed_is_refused_before_a_number_is_spent(technician, reviewer):
    assert "株 (U+682A)" in unprintable(snapshot(remarks="Made by 株式会社"))[0]
    with pytest.raises(ValidationError, match="cannot print"):
        issued(technician, reviewer, "weight", remarks="株")
    assert not Certificate.objects.exists()


def test_a_picture_that_is_not_one_of_the_documents_assets_fails_the_pdf():
    with pytest.raises(PdfError, match="could not be drawn"):
        render_pdf('<img src="asset:absent.png">')


def test_a_draft_says_so_on_every_page_and_cannot_pass_for_a_certificate():
    pdf = draft_pdf(snapshot(*[point()] * 40, verification_url="https://lab.example/verify/x/"))
    assert [page.count("DRAFT") for page in pages_of(pdf)] == [1, 1]
    assert "2026-0007" not in text_of(pdf)
    assert attachments_of(pdf) == {}
    assert "/AcroForm" not in reader(pdf).root_object


def test_the_code_is_printed_only_where_there_is_a_public_address():
    assert "Check its validity" not in words_of(snapshot())
    page = reader(Printing(snapshot(verification_url="https://lab.example/verify/x/")).pdf()).pages[0]
    assert {link["/A"]["/URI"] for link in page["/Annots"]} == {"https://lab.example/verify/x/"}


def test_the_plot_puts_each_error_between_its_limits():
    svg = Printing(snapshot(point(0.5, limits=(-1, 1)), point(-1.5, limits=(-1, 1)))).assets["as-found.svg"]
    paths = {path.get("stroke-width"): path.get("d") for path in etree.fromstring(svg).iterfind("{*}path")}
    lower, upper = map(float, re.findall(r"M[\d.]+ ([\d.]+)", paths["2"]))
    ends = [float(y) for bar in re.findall(r"M[\d.]+ ([\d.]+)V([\d.]+)", paths["0.8"]) for y in bar]
    assert [2 * (lower - y) / (lower - upper) - 1 for y in ends] == pytest.approx([0.6, 0.4, -1.4, -1.6], abs=0.01)


def test_the_file_is_written_as_pdf_a_3b_and_carries_the_dcc_and_the_budgets(example):
    root = reader(example.pdf).root_object
    metadata = root["/Metadata"].get_data().decode()
    assert example.pdf.startswith(b"%PDF-1.7")
    assert "/Version" not in root
    assert re.search(r'pdfaid:part(="|>)3', metadata)
    assert re.search(r'pdfaid:conformance(="|>)B', metadata)
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    files = {each["/UF"]: (each["/AFRelationship"], each["/EF"]["/F"]["/Subtype"]) for each in root["/AF"]}
    assert files["budgets.json"] == ("/Data", "/application/json")
    assert files["dcc.xml"] in (("/Alternative", "/application/xml"), ("/Alternative", "/text/xml"))
    assert attachments_of(example.pdf)["dcc.xml"] == example.dcc
    for font in reader(example.pdf).pages[0]["/Resources"]["/Font"].values():
        assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]


def test_sealing_keeps_what_pdf_a_asks_of_annotations_and_metadata(key):
    file = reader(assemble(snapshot(verification_url="https://lab.example/verify/x/"), key)[0])
    flags = {(each["/Subtype"], each["/F"] & 0b100111) for each in file.pages[0]["/Annots"]}
    assert flags == {("/Link", 0b100), ("/Widget", 0b100)}  # printed, and in no way hidden
    assert file.xmp_metadata.pdf_producer == file.metadata.producer
    assert len(file.trailer["/ID"]) == 2


def test_a_logo_and_its_transparency_are_not_interpolated_as_pdf_a_asks():
    logo = io.BytesIO()
    Image.new("RGBA", (60, 20), (200, 0, 0, 100)).save(logo, "PNG")
    page = reader(Printing(snapshot(laboratory={"name": "Lab", "logo": logo.getvalue()})).pdf()).pages[0]
    [picture] = [each.indirect_reference.get_object() for each in page.images]
    assert [each["/Interpolate"].value for each in (picture, picture["/SMask"])] == [False, False]


def test_a_list_keeps_its_markers_without_the_rules_that_were_dropped_for_speed():
    assert "1." in text_of(render_pdf("<ol><li>One</li></ol>"))

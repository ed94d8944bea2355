"""Opens the XML of a DCC, which is someone else's file, and reads its texts."""

from lxml import etree

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _

Element = etree._Element

MAX_BYTES = 10_000_000
NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}


def open_document(data: bytes) -> Element:
    """Entities are how an XML file reads the server's files or fills its memory, and no DCC needs any."""
    if len(data) > MAX_BYTES:
        raise QuantityError(_("A DCC may be at most %(limit)s MB.") % {"limit": MAX_BYTES // 10**6})
    has_entities = QuantityError(_("This XML declares a DOCTYPE or entities, which a DCC never needs. It is refused."))
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(data.lstrip(b" \t\r\n"), parser)
    except etree.XMLSyntaxError as error:
        if b"<!DOCTYPE" in data.replace(b"\0", b""):
            raise has_entities from None
        message = _("The file is not well-formed XML (line %(line)s). Ask the supplier for the DCC again.")
        raise QuantityError(message % {"line": error.lineno or 1}) from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise has_entities
    if root.tag != f"{{{NAMESPACES['dcc']}}}digitalCalibrationCertificate":
        raise QuantityError(_("This XML is not a Digital Calibration Certificate."))
    return root


def children(element: Element, path: str) -> list[Element]:
    return element.findall(path, NAMESPACES)


def text(element: Element, path: str) -> str:
    return " ".join(element.findtext(path, "", NAMESPACES).split())


def name(element: Element, language: str) -> str:
    """Its `dcc:name` in the language asked for, else in English, else in the first given."""
    contents = children(element, "dcc:name/dcc:content")
    contents.sort(key=lambda content: (content.get("lang") != language[:2], content.get("lang") != "en"))
    return " ".join((contents[0].text or "").split()) if contents else ""


def ref_types(element: Element) -> set[str]:
    """What the element says it is, without the vocabulary's prefix, which older DCCs leave out."""
    return {word.rpartition("_")[2] for word in element.get("refType", "").split()}

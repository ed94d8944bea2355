"""The one way to make a PDF: WeasyPrint with our fonts, nothing fetched, and any warning a failure."""

import gc
import logging
import mimetypes
import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from importlib.resources import files as package_files
from pathlib import Path
from typing import Any

from instruments.quantities.messages import _
from instruments.records.fonts import font_files, font_rules, missing_glyphs, name_characters

BASE_STYLESHEET = Path(__file__).with_name("print.css")

_rendering = threading.Lock()


class PdfError(Exception):
    """The PDF would not show all that it was given. Its text is the message for the user."""


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    description: str = ""
    relationship: str = "Data"  # ISO 19005-3: Source, Data, Alternative or Supplement


def render_pdf(
    html: str,
    *,
    stylesheet: str = "",
    assets: Mapping[str, bytes] | None = None,
    attachments: Sequence[Attachment] = (),
    archival: bool = False,
) -> bytes:
    """`html` styled by print.css and then by `stylesheet`; as PDF/A-3b if `archival`.

    The page can load `assets` and nothing else: `<img src="asset:plot.svg">`. Any thread may call this.
    """
    if missing := missing_glyphs(html):
        raise PdfError(
            _("The PDF's fonts cannot print %(characters)s. Write that text in Latin, Greek or Cyrillic letters.")
            % {"characters": name_characters(missing)}
        )
    css = font_rules() + BASE_STYLESHEET.read_text(encoding="utf-8") + stylesheet
    with _alone(), _complaints() as complaints:
        pdf = _write(html, css, {**font_files(), **(assets or {})}, attachments, archival)
    if complaints:
        raise PdfError(_("Part of the PDF could not be drawn: %(reason)s") % {"reason": "; ".join(complaints[:3])})
    return pdf


def _write(html: str, css: str, assets: Mapping[str, bytes], files: Sequence[Attachment], archival: bool) -> bytes:
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    fetcher = _fetcher({**assets, **{file.name: file.data for file in files}})
    fonts = FontConfiguration()
    now = datetime.now(UTC)
    attachments = [
        weasyprint.Attachment(
            url=f"asset:{file.name}",
            url_fetcher=fetcher,
            name=file.name,
            description=file.description,
            relationship=file.relationship,
            created=now,
            modified=now,
        )
        for file in files
    ]
    pdf: bytes = _html_class()(string=html, url_fetcher=fetcher).write_pdf(
        stylesheets=[weasyprint.CSS(string=css, font_config=fonts, url_fetcher=fetcher)],
        font_config=fonts,
        attachments=attachments,
        pdf_variant="pdf/a-3b" if archival else None,
    )
    return pdf


@cache
def _html_class() -> Any:
    """WeasyPrint's own stylesheet gives every element a list marker and five kinds of footnote, each with a style of
    its own. Without them a long table takes two fifths less memory."""
    import weasyprint
    from weasyprint.css.counters import CounterStyle

    rules = package_files("weasyprint.css").joinpath("html5_ua.css").read_text(encoding="utf-8")
    rules = re.sub(r"(?m)^::(foot)?note-[\w-]+ \{.*\}$", "", rules).replace("\n::marker", "\nli::marker")
    lean = weasyprint.CSS(string=rules, counter_style=CounterStyle())

    class Html(weasyprint.HTML):
        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [lean]

    return Html


def _fetcher(assets: Mapping[str, bytes]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    by_url = {f"asset:{name}": data for name, data in assets.items()}

    class ListedAssets(URLFetcher):
        def fetch(self, url: str, headers: object = None) -> Any:
            if url not in by_url:
                raise LookupError("not one of this document's assets")
            kind = mimetypes.guess_type(url.removeprefix("asset:"))[0] or "application/octet-stream"
            return URLFetcherResponse(url, by_url[url], {"Content-Type": kind})

    return ListedAssets()


@contextmanager
def _alone() -> Iterator[None]:
    """Pango's objects are not thread-safe, and the collector would free them from whichever thread woke it."""
    with _rendering:
        collecting = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            gc.collect(0)  # all that was made meanwhile is still in the youngest generation
            if collecting:
                gc.enable()


@contextmanager
def _complaints() -> Iterator[list[str]]:
    """WeasyPrint only logs a picture that it dropped or a rule that it ignored."""
    from weasyprint.logger import LOGGER

    messages: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            messages.append(record.getMessage())

    collector, level = Collector(logging.WARNING), LOGGER.level
    LOGGER.addHandler(collector)
    LOGGER.setLevel(logging.WARNING)
    try:
        yield messages
    finally:
        LOGGER.removeHandler(collector)
        LOGGER.setLevel(level)

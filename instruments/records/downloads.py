"""Files that are only ever downloaded, never shown by the browser."""

from collections.abc import Iterable, Sequence

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import get_language

from instruments.quantities.files import Cell, Sheet, write_csv, write_workbook

TABLE_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
ANY_TYPE = "application/octet-stream"


def download(content: bytes, name: str, content_type: str = ANY_TYPE) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, name),
        "Content-Security-Policy": "default-src 'none'; sandbox",
        "X-Content-Type-Options": "nosniff",
    }
    return HttpResponse(content, content_type=content_type, headers=headers)


def table_download(
    kind: str,
    title: str,
    headers: Sequence[str],
    rows: Iterable[Sequence[Cell]],
    *,
    above: Sequence[Sequence[Cell]] = (),
) -> HttpResponse:
    """`kind` is csv or xlsx. In Italian a CSV file has decimal commas and semicolons, as an Italian Excel expects."""
    if kind not in TABLE_TYPES:
        raise Http404
    if kind == "csv":
        content = write_csv(headers, rows, decimal="," if get_language().startswith("it") else ".", above=above)
    else:
        content = write_workbook([Sheet(title, headers, rows, above)])
    return download(content, f"{slugify(title, allow_unicode=True)[:100] or 'table'}.{kind}", TABLE_TYPES[kind])

"""The trail as a CSV file of any length, with a line for each changed field."""

from codecs import BOM_UTF8
from collections.abc import Iterator
from itertools import chain

from django.contrib.auth.models import User
from django.http import StreamingHttpResponse
from django.utils import timezone, translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from instruments.quantities.files.writing import write_csv
from instruments.records.history import Difference
from labsite.audit.entries import Entry
from labsite.audit.trail import Selection, read_trail

BATCH = 500


def export_trail(*, user: User, selection: Selection) -> StreamingHttpResponse:
    language, zone = translation.get_language(), timezone.get_current_timezone()
    decimal = "," if language.startswith("it") else "."
    headers = [_("When"), _("Username"), _("Action"), _("Kind"), _("Id"), _("Record"), _("Reason")]

    def parts() -> Iterator[bytes]:
        after, more = None, True
        while more:
            # This runs after the view has returned, when the request's language and zone may be gone.
            with translation.override(language), timezone.override(zone):
                entries, after = read_trail(user=user, selection=selection, after=after, size=BATCH)
                lines = [line for entry in entries for line in _lines(entry)]
            if lines:
                yield write_csv(lines[0], lines[1:], decimal=decimal).removeprefix(BOM_UTF8)
            more = after is not None

    first = write_csv([*headers, _("Field"), _("Before"), _("After")], [], decimal=decimal)
    disposition = content_disposition_header(True, f"audit-trail-{timezone.localdate()}.csv")
    return StreamingHttpResponse(
        chain([first], parts()), content_type="text/csv", headers={"Content-Disposition": disposition}
    )


def _lines(entry: Entry) -> Iterator[list[str]]:
    at, by = timezone.localtime(entry.at).isoformat(" ", "seconds"), entry.user.username if entry.user else ""
    start = [at, by, str(entry.action.label), entry.kind_label, str(entry.record_id), entry.record, entry.reason]
    for difference in entry.differences or [Difference("", "", "", "")]:
        yield [*start, difference.label, difference.old, difference.new]

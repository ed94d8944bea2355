"""How a point of an issued certificate is named away from its table, in the reader's language."""

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from certificates.documents.results import point_name
from certificates.documents.snapshot import Options, Point, Section
from certificates.documents.wording import Wording


def readers_wording() -> Wording:
    return Wording(Options(languages=["it" if get_language().startswith("it") else "en"]))


def full_name(section: Section, point: Point, say: Wording) -> str:
    name = f"{say.written(section.title).inline}: {point_name(point, say)}"
    return _("%(point)s (%(range)s range)") % {"point": name, "range": point.range} if point.range else name

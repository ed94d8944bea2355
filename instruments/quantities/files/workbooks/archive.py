"""The ZIP archive round an XLSX or ODS workbook, and its XML parts as streams."""

import io
import zipfile
from collections.abc import Callable, Iterator
from xml.parsers import expat

from instruments.quantities.files import limits
from instruments.quantities.files.choices import FileError
from instruments.quantities.messages import _

Attributes = dict[str, str]


def damaged() -> FileError:
    return FileError(
        _("The workbook is damaged or has a password. Open it in a spreadsheet and save it again without one.")
    )


class Archive:
    def __init__(self, data: bytes) -> None:
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in self.zip.infolist()}
        # zipfile never unpacks more than a part declares.
        if sum(part.file_size for part in self.zip.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise FileError(
                _("The workbook unpacks to more than %(limit)s MB. Save the sheet that you need as CSV.")
                % {"limit": limits.MAX_UNPACKED_BYTES // limits.MEGABYTE}
            )

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.parts

    def parse(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> Iterator[float]:
        """Calls the handlers on a part, pausing after each piece with the share that is done."""
        part = self.parts[name.lower()]
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        with self.zip.open(part) as stream:
            while piece := stream.read(1 << 17):
                parser.Parse(piece)
                yield stream.tell() / part.file_size
        parser.Parse(b"", True)
        yield 1

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """The elements of a small part in order, without their namespace prefixes."""
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            found.append((local(tag), {local(key): value for key, value in attributes.items()}))

        for _done in self.parse(name, start) if name in self else ():
            if len(found) > 1_000_000:
                raise damaged()
        return found


def local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _refuse_entities(*declaration: object) -> None:
    raise damaged()

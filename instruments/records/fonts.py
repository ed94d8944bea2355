"""The fonts of every PDF. They come from Python packages, so that a PDF does not depend on the host."""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Face(NamedTuple):
    family: str
    weight: int
    style: str
    package: str
    file: str

    @property
    def path(self) -> Path:
        spec = find_spec(self.package)  # finds the folder without the cost of importing matplotlib
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(self.package)
        return Path(spec.origin).parent / self.file


FACES = (
    Face("Text", 400, "normal", "font_source_sans_pro", "files/SourceSansPro-Regular.ttf"),
    Face("Text", 600, "normal", "font_source_sans_pro", "files/SourceSansPro-Semibold.ttf"),
    Face("Text", 400, "italic", "font_source_sans_pro", "files/SourceSansPro-It.ttf"),
    Face("Signs", 400, "normal", "matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
)


def font_rules() -> str:
    return "".join(
        f"@font-face {{ font-family: {face.family}; font-weight: {face.weight}; font-style: {face.style};"
        f" src: url(asset:{Path(face.file).name}) }}"
        for face in FACES
    )


def font_files() -> dict[str, bytes]:
    return {face.path.name: face.path.read_bytes() for face in FACES}


@cache
def _widths() -> dict[str, float]:
    """Of each character that can be printed, in em, from the first font that has it."""
    from fontTools.ttLib import TTFont

    widths = dict.fromkeys("\t\n\r", 0.0)
    for face in reversed(FACES):
        if (face.weight, face.style) == (400, "normal"):
            with TTFont(face.path, lazy=True) as font:
                metrics, em = font["hmtx"], font["head"].unitsPerEm
                widths |= {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
    return widths


def text_width(text: str) -> float:
    """In em, in the regular face, without kerning.

    >>> text_width("10") == text_width("−7")
    True
    """
    widths = _widths()
    return sum(widths.get(character, 0) for character in text)


def missing_glyphs(text: str) -> list[str]:
    """The characters of `text` that no PDF of ours can show. It renders nothing, so it suits a form's check.

    >>> missing_glyphs("Müller, Ελλάδα, Київ: ±5 µΩ ≤ √3, 株")
    ['株']
    """
    # Direction marks, joiners and the like take no glyph.
    return sorted(
        character for character in set(text) if character not in _widths() and unicodedata.category(character) != "Cf"
    )


def name_characters(characters: list[str]) -> str:
    """
    >>> name_characters(["株", "\\x07"])
    '株 (U+682A), U+0007'
    """
    return ", ".join(f"{c} (U+{ord(c):04X})" if c.isprintable() else f"U+{ord(c):04X}" for c in characters[:10])

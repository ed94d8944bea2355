"""Bytes to text: by the byte-order mark, else UTF-16 or UTF-8 where the bytes are valid, else a code page."""

import codecs
import re

from instruments.quantities.files.choices import Choices, FileError
from instruments.quantities.messages import N_, _

_UNICODE = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 LE",
    "utf-16-be": "UTF-16 BE",
    "utf-32-le": "UTF-32 LE",
    "utf-32-be": "UTF-32 BE",
}
_CODE_PAGES = {
    "cp1252": N_("Western European (Windows-1252)"),
    "cp1250": N_("Central European (Windows-1250)"),
    "cp1251": N_("Cyrillic (Windows-1251)"),
    "cp1253": N_("Greek (Windows-1253)"),
    "cp1254": N_("Turkish (Windows-1254)"),
    "cp1257": N_("Baltic (Windows-1257)"),
    "cp932": N_("Japanese (Windows-932)"),
    "cp936": N_("Chinese (Windows-936)"),
    "cp850": N_("DOS, Western European (850)"),
    "cp437": N_("DOS, United States (437)"),
    "mac-roman": N_("Macintosh (Mac Roman)"),
}
# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = ["utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be"]
_UNIT_SIGN = re.compile(r"(?<![^\W\d])(?:° ?[CF]|[µμ][VAFHWgmsSLlΩ]|[kMm]?[Ω\u2126])(?![^\W\d])")
_WESTERN_OUT_OF_PLACE = re.compile(
    r"[À-ÿ]{3}|[a-z][À-Þ]|[¡-¯±-´¶-¹»-¿ˆ˜‚ƒ„†‡‰‹›ŒœŸ][a-z]|[a-z][¡-¨¶¸¼-¿ˆ˜‚ƒ†‡]|[ðþý\ufffd]"
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_TERMINAL_ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
_LINE_END = re.compile(r"\r+\n|\n\r(?!\n)|[\r\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_STRAY_JOINER = re.compile(
    r"[\u200c\u200d](?<![^\x00-\x7f].)|[\u200c\u200d](?![^\x00-\x7f])"
)  # scripts and emoji need theirs


def decode(data: bytes, choices: Choices) -> str:
    options = [*_UNICODE.items(), *((name, _(label)) for name, label in _CODE_PAGES.items())]
    encoding = choices.settle("encoding", _("Encoding"), options, found=_encoding_of(data))
    text = data.decode(encoding, errors="replace")
    head = text[:4096].rstrip("\0")
    if head.startswith("%PDF") or len(_CONTROL.findall(head)) > 3 + len(head) / 5 or _is_binary(data, encoding):
        raise FileError(_("This is not a text file or a workbook. Use CSV, plain text, XLSX, XLS or ODS."))
    return text


def plain_lines(text: str) -> str:
    """With one kind of line end, and without the invisible characters that serial lines and web pages leave."""
    if text.count("\r") == text.count("\r\n") > 0 and "\r\r" not in text:
        text = text.replace("\r\n", "\n")
    if text.replace("\n", "").replace("\t", "").isprintable():
        return text
    if not text.isascii():
        text = _STRAY_JOINER.sub("", text)
    return _INVISIBLE.sub("", _TERMINAL_ESCAPE.sub("", _LINE_END.sub("\n", text)))


def _is_binary(data: bytes, encoding: str) -> bool:
    head = data[:4096].rstrip(b"\0")
    return encoding in _CODE_PAGES and len(_CONTROL.findall(head.decode("latin-1"))) > 3 + len(head) / 25


def _encoding_of(data: bytes) -> str:
    for encoding in _MARKS:
        if data.startswith("\ufeff".encode(encoding)):
            return encoding
    head = data[:4096]
    for encoding, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 4:
            return encoding
    try:
        codecs.utf_8_decode(data, "strict", True)
    except UnicodeDecodeError:
        return "utf-8" if _is_damaged_utf8(data) else _code_page_of(data)
    return "utf-8"


def _is_damaged_utf8(data: bytes) -> bool:
    """A code page seldom spells a valid sequence, so a stray byte among them is damage."""
    text = data[:1_000_000].decode(errors="replace")
    stray = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - stray >= stray


def _code_page_of(data: bytes) -> str:
    """Windows-1252, unless another page spells a unit's sign or the Western reading makes no words."""
    sample = b"\n".join(line[:500] for line in data[:1_000_000].splitlines() if not line.isascii())[:20_000]
    western = sample.decode("cp1252", errors="replace")
    if not _UNIT_SIGN.search(western):
        for page in ("cp850", "cp437", "mac-roman", "cp932", "cp936", "cp1253"):
            signs = _UNIT_SIGN.findall(sample.decode(page, errors="replace"))
            # A lone byte that is Ω on one page is ê or ½ on another: it counts only where a unit would stand.
            if any(
                len(sign) > 1 or re.search(rf"[(\[\d,;\t] ?{sign}", sample.decode(page, "replace")) for sign in signs
            ):
                return page
    if not _WESTERN_OUT_OF_PLACE.search(western):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[page.replace("-", "_") for page in _CODE_PAGES]).best()
    same = (page for page in _CODE_PAGES if sample.decode(page, errors="replace") == str(best))
    return next(same, "cp1252")

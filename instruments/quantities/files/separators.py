"""Finds what parts a text's cells: the separator under which most of its digits fall into numbers and dates."""

import re
from collections.abc import Collection
from itertools import pairwise

from instruments.quantities.files import words
from instruments.quantities.files.cells import Kind, is_whole, kind_of
from instruments.quantities.files.choices import Choices
from instruments.quantities.files.headings import count_named
from instruments.quantities.files.lines import COMMA_AND_SPACE, LABEL, NONE, SPACES, split_line
from instruments.quantities.messages import N_, _

# On a tie the earlier one wins.
SEPARATORS = {
    "none": (NONE, N_("None: one column")),
    "tab": ("\t", N_("Tab")),
    "semicolon": (";", N_("Semicolon")),
    "bar": ("|", N_("Vertical bar")),
    "comma-space": (COMMA_AND_SPACE, N_("Comma and space")),
    "comma": (",", N_("Comma")),
    "spaces": (SPACES, N_("Spaces")),
}
_NAMES = {separator: name for name, (separator, _label) in SEPARATORS.items()}
_MARGIN = 1.1  # by which a later separator must do better, so that a number in a title does not decide
_UNMISTAKABLE = ("\t", ";", "|")
_DECIMAL_COMMAS_IN_A_LIST = re.compile(r'(?=.*\d,\d)(?=.*, [\d+−-])[^"]*')
_WHOLE_PART = re.compile(r"(?:[:=] *|\d.* |[ ][+−-] *)[+−-]?(?<![\d:])\d[\d.'\u00a0]*$|[:=]\d+$(?<!\d:\d\d)")
_IS_GROUPED = re.compile(r"\d{1,2} \d{3}\b|.*:")
_DIGIT = re.compile(r"[0-9]")


def choose_separator(text: str, choices: Choices, expect: Collection[str], declared: str | None = None) -> str:
    lines = _sample(text)
    found: str | None = declared if declared in _NAMES else _best(lines, expect)
    doubted = (found or _within_numbers(lines)) if declared is None else None
    if doubted in (",", SPACES) and not any(count_named(split_line(line, doubted), expect) > 1 for line in lines):
        found = _unless_inside_numbers(lines, doubted, choices)
    name = choices.settle(
        "separator",
        _("Separator"),
        [(name, _(label)) for name, (_separator, label) in SEPARATORS.items()],
        found=None if found is None else _NAMES[found],
        question=_("Is “%(line)s” one number or several? Choose the separator.")
        % {"line": next((line for line in lines[::-1] if kind_of(line.strip()) is Kind.NUMBER), "").strip()},
    )
    return SEPARATORS[name][0]


def _sample(text: str) -> list[str]:
    head = [line for line in text[:200_000].split("\n") if line.strip()]
    tail = [line for line in text[200_000:][-20_000:].split("\n")[1:] if line.strip()]
    return [line[:3000] for line in head[:250] + (tail or head[250:])[-50:]]


def _best(lines: list[str], expect: Collection[str]) -> str:
    best, most_named, top = NONE, 0, 0.0
    for separator in _NAMES:
        if not any(separator in line or (separator == SPACES and LABEL.search(line)) for line in lines):
            continue
        if separator == COMMA_AND_SPACE and not any(map(_DECIMAL_COMMAS_IN_A_LIST.fullmatch, lines)):
            continue
        rows = [row for line in lines if (row := split_line(line, separator)[:200])]
        named, score = max((count_named(row, expect) for row in rows), default=0), _score(rows, separator)
        if separator == SPACES and most_named > 1:
            continue  # the header is parted already, and the spaces are inside its cells
        if separator == SPACES and named < 2:
            named = min(named, most_named)  # a title has words too
        margin = 1 if separator in _UNMISTAKABLE and best == NONE else _MARGIN
        if separator == SPACES and best in _UNMISTAKABLE:
            margin = 2  # notes have numbers too
        if named > most_named or (named == most_named and score > top * margin):
            best, most_named, top = separator, named, score
    return best


def _score(rows: list[list[str]], separator: str) -> float:
    score, headed = 0.0, False
    kinds = [[kind_of(cell) for cell in row] for row in rows]
    for index, row in enumerate(rows):
        if len(row) > 1 and separator != SPACES:
            score += 0.01  # decides a table of text alone
        if Kind.NUMBER not in kinds[index]:
            continue
        labelled = next(kind for kind in kinds[index] if kind is not Kind.BLANK) is Kind.TEXT
        above = kinds[index - 1] if index else []
        is_first = not labelled and len(above) >= len(row) > 1 and set(above) <= {Kind.TEXT, Kind.BLANK}
        digits = [len(_DIGIT.findall(cell)) or 1 for cell in row]
        values = [at for at, kind in enumerate(kinds[index]) if kind in (Kind.NUMBER, Kind.MOMENT)]
        if separator == "," and (_cuts_a_number(row, kinds[index]) or (_cuts_a_time(row) and not (headed or is_first))):
            continue
        score += (0.2 if labelled else 1) * sum(digits[at] for at in values)
        headed = headed or is_first
    return score * (1.5 if headed and separator != SPACES else 1)


def _cuts_a_number(row: list[str], kinds: list[Kind]) -> bool:
    """At a decimal comma, as in "100,358 100,130", "09:10 5,0012" and "U = 5,0012"."""
    if any("," in cell for cell in row):
        return False  # it quotes the commas that part nothing
    after_no_time = (cell for kind, cell in zip(kinds, row[1:], strict=False) if kind is not Kind.MOMENT)
    if any(re.match(r"\d+ +[+−-]?\d", cell) for cell in after_no_time if not _IS_GROUPED.match(cell)):
        return True
    return any(
        kind is Kind.TEXT and _WHOLE_PART.search(left) and re.match(r"\d+(?![\d.:/-])", right)
        for kind, (left, right) in zip(kinds, pairwise(row), strict=False)
    )


def _cuts_a_time(row: list[str]) -> bool:
    """At the comma of its seconds: "9:00:00,5 277.216" is not 5 277.216 at nine o'clock."""
    return any(re.search(r":\d\d:\d\d$", left) and re.match(r"\d+ +[+−-]?\d", right) for left, right in pairwise(row))


def _within_numbers(lines: list[str]) -> str:
    """The separator that most numbers hold, as 1,1002 and 101 102 103 do."""
    numbers = [line.strip() for line in lines if kind_of(line.strip()) is Kind.NUMBER]
    for separator in (SPACES, ","):
        if sum(bool(re.match(rf"[0-9]+{separator}[0-9]", number)) for number in numbers) > len(numbers) / 2:
            return separator
    return NONE


def _unless_inside_numbers(lines: list[str], separator: str, choices: Choices) -> str | None:
    """1,5 and 10 000 are each one number or two cells. None where the file does not tell."""
    rows = [(line.strip(), split_line(line, separator)) for line in lines]
    parted = [(line, row) for line, row in rows if len(row) > 1 and kind_of(row[0]) in (Kind.NUMBER, Kind.MOMENT)]
    whole = [row for line, row in parted if kind_of(line) is Kind.NUMBER]
    if len(whole) <= len(parted) / 2:
        return separator
    if len(parted) == 1 and len(whole[0]) > 2 and all(re.fullmatch(r"[1-9][0-9]*", cell) for cell in whole[0]):
        return separator if len(whole[0][0]) == 3 else None
    first = next(index for index, (line, row) in enumerate(rows) if row and kind_of(row[0]) is Kind.NUMBER)
    title, heading = rows[first - 1] if first else ("", [])
    asked = [choices.get("column") or ""]
    if len(heading) == len(whole[0]) and _is_heading(title, heading, separator):
        padded = any(re.match(r"0\d", row[1]) for row in whole) and not count_named(heading, asked)
        return None if padded and separator == "," else separator
    if count_named([title], asked) or (separator == "," and choices.get("decimal") == ","):
        return NONE
    leading = [int(row[0]) for _line, row in parted if is_whole(row[0])]
    steps = {after - before for before, after in pairwise(leading)}
    if len(leading) == len(parted) > 1 and len(steps) == 1 and min(steps) > 0 and leading[0] in (0, 1, min(steps)):
        # The first cells count the lines. Two lines, or 1,5 2,7 3,4, could be readings all the same.
        return separator if len(leading) > 2 and not all(is_whole(row[1]) for row in whole) else None
    return NONE if len(whole) == len(parted) else None if len(whole) > 0.8 * len(parted) else separator


def _is_heading(line: str, cells: list[str], separator: str) -> bool:
    """Names two columns, unlike "Voltage, channel 1" and "Standard resistor"."""
    if any(kind_of(cell) is not Kind.TEXT for cell in cells):
        return False
    if separator == "," and ", " not in line:
        return True
    counts = not (words.COUNTER | words.TIME).isdisjoint(words.words_of(cells[0]))
    return counts and ":" not in line

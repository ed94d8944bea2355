"""How a file was read: each decision, what else it could be, and the question when the file does not settle it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _

Options = Sequence[tuple[str, str]]


class FileError(QuantityError):
    """The file cannot be read."""


class Question(FileError):
    """The file can be read in more than one way. Read it again with `{question.key: value}` among the choices."""

    def __init__(self, key: str, text: str, options: Options) -> None:
        super().__init__(text)
        self.key = key
        self.options = list(options)


@dataclass(frozen=True, slots=True)
class Setting:
    """One decision. It has no value while it is a question, and no options where any text will do."""

    key: str
    label: str
    value: str | None
    options: Options
    chosen: bool = False  # by the user, not found in the file
    question: str = ""

    @property
    def shown(self) -> str:
        return dict(self.options).get(self.value or "", self.value or "")


class Choices:
    """The user's answers going in, and the record of every decision coming out.

    >>> choices = Choices({"decimal": ","})
    >>> choices.settle("decimal", "Decimal mark", [(".", "point"), (",", "comma")], found=".")
    ','
    >>> [setting.shown for setting in choices.settings]
    ['comma']
    """

    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self.answers = {key: value for key, value in (answers or {}).items() if value}
        self._settings: dict[str, Setting] = {}

    @classmethod
    def of(cls, choices: "Choices | Mapping[str, str] | None") -> "Choices":
        return choices if isinstance(choices, Choices) else cls(choices)

    @property
    def settings(self) -> list[Setting]:
        return list(self._settings.values())

    def recall(self, settings: Iterable[Setting]) -> None:
        """The decisions of a reading that was done elsewhere."""
        self._settings = {setting.key: setting for setting in settings}

    def get(self, key: str) -> str | None:
        return self.answers.get(key)

    def settle(self, key: str, label: str, options: Options, *, found: str | None = None, question: str = "") -> str:
        """The user's answer, else what was found in the file; with neither, the question is raised."""
        answer = self.get(key)
        if answer is not None and options and answer not in dict(options):
            question = _("%(label)s: “%(answer)s” is not one of the choices for this file.") % {
                "label": label,
                "answer": answer[:60],
            }
            answer = found = None
        value = found if answer is None else answer
        self._settings[key] = Setting(key, label, value, options, answer is not None, question if value is None else "")
        if value is None:
            raise Question(key, question, options)
        return value

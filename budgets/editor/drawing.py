"""A draft as the templates draw it."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from budgets.editor.draft import Draft
from budgets.editor.fields import Field, Kind, shown
from budgets.editor.parts import Part
from budgets.gum import model_mathml
from instruments.forms.pickers import Typed as Unpicked

_BARE_NUMBER = re.compile(r"[-+−±\d\s.,]*(?:[eE][-+]?\d+)?")


@dataclass(frozen=True)
class Control:
    form: "Form"
    field: Field

    @property
    def name(self) -> str:
        return f"{self.form.part.name}:{self.field.key}"

    @property
    def value(self) -> str:
        return self.form.part.typed.get(self.field.key, "")

    @property
    def kind(self) -> str:
        field = self.field
        if field.picker:
            return "picker"
        if field.choices is not None or field.default is True:  # an unticked box would send nothing
            return "boxes" if field.codec.control == "words" else "select"
        return "lines" if "\n" in self.value else field.codec.control

    @property
    def error(self) -> str:
        return self.form.part.errors.get(self.field.key, "")

    @property
    def is_wrong(self) -> bool:
        """A field that is merely still empty is no mistake, until the user tries to save."""
        return bool(self.error and (self.value.strip() or self.form.drawing.insistent))

    @property
    def unit(self) -> str:
        """Beside an amount that names none of its own."""
        return self.form.unit if self.field.codec.has_unit and _BARE_NUMBER.fullmatch(self.value[:100]) else ""

    @property
    def options(self) -> list[tuple[str, Any, bool]]:
        """A value that is no longer among the choices stays one, so that it is not changed unseen."""
        held = self.value.split() if self.kind == "boxes" else [self.value or self.field.default_text]
        offered = {"yes": _("Yes"), "no": _("No")} if self.field.choices is None else self.field.choices
        choices = {value: str(label) for value, label in offered.items()}
        if self.kind == "select" and not self.field.required and not self.field.default_text:
            choices = {"": "–"} | choices
        choices = {value: value or _("Choose…") for value in held if value not in choices} | choices
        return [(value, label, value in held) for value, label in choices.items()]

    @property
    def suggestions(self) -> list[str]:
        return list(self.field.suggest(self.form.part.typed)) if self.field.suggest else []

    @property
    def picker(self) -> str:
        assert self.field.picker is not None
        value = self.value or Unpicked(self.form.part.typed.get(f"{self.field.key}_text", ""))
        widget: Any = self.field.picker().widget
        drawn: str = widget.render(self.name, value, {"id": self.name})
        return drawn


@dataclass(frozen=True)
class Form:
    drawing: "Drawing"
    part: Part
    owner: "Form | None" = None

    @cached_property
    def controls(self) -> dict[str, Control]:
        fields = self.drawing.layout.fields(self.part.role, self.part.typed)
        return {each.key: Control(self, each) for each in shown(fields, self.part.typed)}

    @property
    def main(self) -> list[Control]:
        """Less those that the part's own template places."""
        placed = {"budget": ("title", "model"), "inputs": ("symbol",), "components": ("kind", "name")}
        apart = placed.get(self.part.role, ())
        return [each for key, each in self.controls.items() if not each.field.more and key not in apart]

    @property
    def more(self) -> list[Control]:
        return [each for each in self.controls.values() if each.field.more]

    @property
    def kept(self) -> list[tuple[str, str]]:
        """What was typed for another kind or way, which comes back with it."""
        drawn = {*self.controls, *(f"{key}_text" for key in self.controls)}
        return [(f"{self.part.name}:{key}", text) for key, text in self.part.typed.items() if text and key not in drawn]

    @property
    def rest(self) -> str:
        return json.dumps(self.part.rest) if self.part.rest else ""

    @property
    def error(self) -> str:
        return self.part.errors.get("", "")

    @property
    def unit(self) -> str:
        unit = (self.owner.part if self.owner and self.part.role == "components" else self.part).typed.get("unit", "")
        return "" if unit == "1" or unit in self.drawing.layout.dialect.units else unit[:12]

    @property
    def kind(self) -> Kind | None:
        return self.drawing.layout.kinds.get(self.part.typed.get("kind", ""))

    @cached_property
    def lists(self) -> dict[str, list["Form"]]:
        return {role: [Form(self.drawing, each, self) for each in parts] for role, parts in self.part.lists.items()}

    @property
    def place(self) -> str:
        """Where it is, in a few words."""
        part, typed = self.part, self.part.typed
        if not self.owner:
            return ""
        number = {"number": self.owner.part.lists[part.role].index(part) + 1}
        own = {
            "components": typed.get("name") or str(self.kind.label if self.kind else ""),
            "fits": _("Curve %(number)s") % number,
            "coefficients": _("Coefficient %(number)s") % number,
            "correlations": _("Correlation %(number)s") % number,
            "outputs": _("Result %(number)s") % number,
        }
        return " › ".join(filter(None, (self.owner.place, own.get(part.role) or typed.get("symbol"))))

    def walk(self) -> Iterator["Form"]:
        yield self
        for forms in self.lists.values():
            for form in forms:
                yield from form.walk()


class Drawing:
    def __init__(self, draft: Draft, *, insistent: bool = False) -> None:
        self.draft, self.layout = draft, draft.layout
        self.insistent = insistent
        self.root = Form(self, draft.root)
        self.unused = draft.unused

    @property
    def model(self) -> SafeString:
        return mark_safe("" if self.draft.model_error else model_mathml(self.draft.root.typed["model"]))

    @cached_property
    def families(self) -> list[tuple[str, list[tuple[str, Kind]]]]:
        kinds = groupby(self.layout.kinds.items(), key=lambda item: str(item[1].family))
        return [(family, list(members)) for family, members in kinds]

    @cached_property
    def vacancies(self) -> list[str]:
        """The symbols with nothing typed yet, which an unused input may take over."""
        return [part.typed["symbol"] for part in self.draft.root.lists["inputs"] if part.is_blank][:4]

    @cached_property
    def problems(self) -> list[dict[str, str]]:
        found = []
        for form in self.root.walk():
            for key, text in form.part.errors.items():
                control = form.controls.get(key)
                place = " › ".join(filter(None, (form.place, str(control.field.label) if control else "")))
                found.append({"id": control.name if control else form.part.name, "place": place, "text": text})
        return found

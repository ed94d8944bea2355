"""A budget while it is edited: it follows its model, takes the buttons' actions, and puts errors at their fields."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.http import QueryDict

from budgets.editor.fields import Dialect, shown
from budgets.editor.layout import DEFAULT_TRIALS, Layout
from budgets.editor.parts import LISTS, Part, from_post, load, to_document
from budgets.gum import BudgetError, limits, model_symbols
from budgets.gum.model.parser import symbol_key


class Draft:
    def __init__(self, root: Part, dialect: Dialect) -> None:
        self.root, self.dialect = root, dialect
        self.focus: Part | None = None  # what an action has just added
        self.model_error = ""
        self.symbols: tuple[str, ...] = ()
        self.defined: tuple[str, ...] = ()
        try:
            found = model_symbols(root.typed.get("model", ""))
            self.symbols, self.defined = tuple(found.inputs), tuple(found.defined)
        except BudgetError as error:
            self.model_error = error.errors[0]["detail"]
        self._follow_model()

    @classmethod
    def of_document(cls, document: Mapping[str, Any], dialect: Dialect) -> "Draft":
        run = document.get("monte_carlo")
        if isinstance(run, dict) and run.get("digits") is None and run.get("trials") is None:
            document = {**document, "monte_carlo": run | {"trials": DEFAULT_TRIALS}}
        return cls(load(Part("budget", "b"), document, Layout(dialect)), dialect)

    @classmethod
    def of_post(cls, data: QueryDict, dialect: Dialect) -> "Draft":
        return cls(from_post(data), dialect)

    @property
    def layout(self) -> Layout:
        inputs = [_symbol(part) for part in self.root.lists["inputs"]]
        return Layout(self.dialect, self.symbols, self.defined, inputs, [fit.key for fit in self.root.lists["fits"]])

    @property
    def unused(self) -> list[Part]:
        """Inputs that the model does not take in, or no longer. What was typed for them is kept."""
        used = set(map(symbol_key, self.symbols)) - self._coefficients
        inputs = [] if self.model_error else self.root.lists["inputs"]
        return [part for part in inputs if symbol_key(_symbol(part)) not in used]

    @property
    def has_errors(self) -> bool:
        return any(part.errors for _path, part in self.root.walk())

    @property
    def _coefficients(self) -> set[str]:
        return {symbol_key(_symbol(each)) for fit in self.root.lists["fits"] for each in fit.lists["coefficients"]}

    def document(self) -> dict[str, Any]:
        document = to_document(self.root, self.layout)
        if self.model_error:
            self.root.errors["model"] = self.model_error
        elif "outputs" in document:
            document["outputs"] = [{"symbol": self.defined[-1]} | output for output in document["outputs"]]
        return document

    def act(self, action: str) -> None:
        """`add PART LIST [KIND]`, `remove PART`, `up PART`, `copy PART`, `rename PART SYMBOL` or `forget PART`."""
        verb, name, *details = [*action.split(), "", "", "", ""]
        parts = {part.name: part for _path, part in self.root.walk()}
        if not (part := parts.get(name)):
            return
        owner = parts.get(name.rsplit("-", 2)[0], self.root)
        siblings = owner.lists[part.role] if part is not self.root else []
        match verb:
            case "add" if details[0] in LISTS.get(part.role, ()):
                self.focus = self._add(part, details[0], details[1])
            case "remove" if siblings:
                siblings.remove(part)
            case "up" if part in siblings[1:]:
                place = siblings.index(part)
                siblings.insert(place - 1, siblings.pop(place))
            case "copy" if part.role == "components":
                self.focus = owner.add(part.role, part.typed)
                self.focus.rest = dict(part.rest)
            case "rename" if part.role == "inputs":
                siblings[:] = [each for each in siblings if not (each.is_blank and _symbol(each) == details[0])]
                part.typed["symbol"] = details[0]
            case "forget":
                part.rest = {}
        self._follow_model()

    def show(self, errors: Iterable[Mapping[str, Any]], notes: Mapping[str, str]) -> None:
        """A part that could not be read keeps its own messages, since the engine's would only repeat them."""
        parts, layout = dict(self.root.walk()), self.layout
        unread = {path for path, part in parts.items() if part.errors}
        for error in errors:
            steps = (error["attr"] or "").split(".")
            depth = max(n for n in range(len(steps) + 1) if ".".join(steps[:n]) in parts)
            path, inside = ".".join(steps[:depth]), ".".join(steps[depth:])
            if path not in unread and not self.model_error:
                part = parts[path]
                keys = [each.key for each in shown(layout.fields(part.role, part.typed), part.typed)]
                key = next((key for key in keys if f"{inside}.".startswith(f"{key}.")), "")
                key = "" if (part.role, key) == ("inputs", "symbol") else key
                part.errors[key] = f"{part.errors.get(key, '')} {error['detail']}".strip()
        for path, note in notes.items():
            if path in parts and not parts[path].errors:
                parts[path].note = note

    def _add(self, owner: Part, role: str, kind: str) -> Part:
        part = owner.add(role)
        if role == "components":
            part.typed["kind"] = kind
            if kind == "residual" and self.root.lists["fits"]:
                part.typed["fit"] = self.root.lists["fits"][0].key
        elif role == "fits":
            part.add("coefficients")
            part.add("coefficients")
        elif role == "outputs":
            taken = {_symbol(each) or "".join(self.defined[-1:]) for each in owner.lists[role][:-1]}
            part.typed["symbol"] = next((symbol for symbol in self.defined if symbol not in taken), "")
        return part

    def _follow_model(self) -> None:
        outputs = self.root.lists["outputs"]
        if not outputs and "outputs" not in self.dialect.without:
            self.root.add("outputs")
        if self.model_error:
            return
        if len(outputs) == 1 and symbol_key(_symbol(outputs[0])) not in map(symbol_key, self.defined + self.symbols):
            outputs[0].typed["symbol"] = ""
        inputs = self.root.lists["inputs"]
        abandoned = [part for part in self.unused if part.is_blank]
        known, coefficients, before = {symbol_key(_symbol(part)): part for part in inputs}, self._coefficients, None
        for symbol in self.symbols[: limits.INPUTS + 1]:
            if (key := symbol_key(symbol)) not in known and key not in coefficients:
                known[key] = self.root.add("inputs", {"symbol": symbol})
                inputs.insert(inputs.index(before) + 1 if before else 0, inputs.pop())
            before = known.get(key, before)
        inputs[:] = [part for part in inputs if part not in abandoned]


def _symbol(part: Part) -> str:
    return part.typed.get("symbol", "").strip()

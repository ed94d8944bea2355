"""The manual's pages on the engine say what it does."""

import json
import re
from pathlib import Path

from budgets.conformity import RULES
from budgets.gum import evaluate
from budgets.gum.components import KINDS
from budgets.gum.rounding import MODES, round_significant
from budgets.validation.cases import load_cases

ROOT = Path(__file__).parents[3]
FORMAT, METHODS, VALIDATION = (
    (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8") for name in ("budget-format", "methods", "validation")
)


def test_the_example_documents_give_the_results_that_are_stated():
    examples = re.findall(r"```json\n(.*?)```\n\nIts result is (.*?)\.\n", FORMAT, re.S)
    assert len(examples) == FORMAT.count("```json")
    for document, stated in examples:
        assert "{symbol} = {statement}".format(**evaluate(json.loads(document))["outputs"][0]) == stated


def test_every_kind_warning_and_rule_is_described():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "budgets" / "gum").rglob("*.py"))
    codes = re.findall(r'(?:caution|warn)\(\s*"([a-z-]+)"', source)
    assert "outlier" in codes
    assert [name for name in (*KINDS, *codes) if f"`{name}`" not in FORMAT] == []
    assert [name for name in RULES if f"`{name}`" not in METHODS] == []
    assert f"the {len(load_cases())} worked examples" in VALIDATION


def test_the_table_of_rounding_modes_holds():
    for mode in MODES:
        row = next(line for line in METHODS.splitlines() if line.startswith(f"| `{mode}`"))
        assert " | ".join(str(round_significant(U, 1, mode)) for U in (0.14, 0.104, 0.25)) in row

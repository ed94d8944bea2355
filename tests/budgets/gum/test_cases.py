import json

import pytest

from budgets.validation.cases import FOLDER, load_cases


@pytest.mark.parametrize("case", load_cases(), ids=lambda case: case.name)
def test_a_worked_example_gives_its_known_answer(case):
    checks = case.run()
    assert checks
    assert [check for check in checks if not check.passed] == []


def test_every_reference_case_is_shipped_unchanged(reference_files):
    originals = sorted((reference_files / "cases").glob("*.json"))
    assert originals
    for original in originals:
        assert json.loads((FOLDER / original.name).read_bytes()) == json.loads(original.read_bytes())

import subprocess
import sys

import pytest

from budgets.gum import BudgetError, evaluate
from tests.budgets.gum.documents import output_of, quantity, rectangle, refusal_of


def summed(count, components=1):
    inputs = [quantity(f"x{n}", 1, *[rectangle(3**0.5)] * components) for n in range(count)]
    return "y = " + " + ".join(each["symbol"] for each in inputs), *inputs


def test_five_hundred_inputs_are_the_most():
    assert output_of(*summed(500))["u"] == pytest.approx(500**0.5)
    assert refusal_of(*summed(501)) == {"attr": "inputs", "code": "too_large", "detail": "At most 500 are allowed."}


@pytest.mark.parametrize(("inputs", "trials", "most"), [(1, 10**7 + 1, 10**7), (500, 10**7, 2 * 10**9 // 999)])
def test_too_many_trials_are_refused_before_any_is_run(inputs, trials, most):
    error = refusal_of(*summed(inputs), monte_carlo={"trials": trials})
    assert (error["attr"], error["code"]) == ("monte_carlo.trials", "too_large")
    assert f"at most {most} trials" in error["detail"]


def test_the_budget_tables_together_have_a_limit():
    error = refusal_of(*summed(500, components=10), outputs=[{"symbol": "y"}] * 11)
    assert "at most 10 outputs" in error["detail"]


@pytest.mark.parametrize("document", [None, [], "y = x", 3, {}, {"model": 1}, {"model": "y = 1", "format": 2}])
def test_what_is_not_a_document_is_refused(document):
    with pytest.raises(BudgetError):
        evaluate(document)


@pytest.mark.slow
def test_the_engine_runs_without_django():
    program = (
        "import sys; from budgets.gum import evaluate; "
        "print(evaluate({'model': 'y = 6 * 7'})['outputs'][0]['value'], 'django' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["42.0", "False"]

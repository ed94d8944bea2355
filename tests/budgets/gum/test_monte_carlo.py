import math

import numpy as np
import pytest
from scipy import stats

from budgets.gum import evaluate
from budgets.gum.montecarlo.summary import summarise_trials
from tests.budgets.gum.documents import budget, output_of, quantity, readings, rectangle, refusal_of, warnings_of

TRIALS = {"trials": 200_000}
MIXED = budget(
    "y = a * b / c + d",
    quantity("a", 2, rectangle(0.1)),
    quantity("b", 3, u=0.1),
    quantity("c", None, readings(1.1, 1.0, 0.95, 1.02, 1.04, set="s")),
    quantity("d", None, readings(4.1, 4.0, 3.8, 4.02, 4.2, set="s")),
    correlations=[{"between": ["a", "b"], "r": 0.4}],
)


@pytest.mark.parametrize("run", [{"trials": 150_001}, {"digits": 2}])
def test_a_seed_gives_one_result_whatever_the_number_of_threads(run):
    first, *others = (evaluate(MIXED | {"monte_carlo": run | {"seed": 7}}, threads=n) for n in (1, 2, 5))
    assert others == [first, first]
    assert evaluate(MIXED | {"monte_carlo": run | {"seed": 8}}) != first


@pytest.mark.parametrize(
    ("component", "law"),
    [
        ({"kind": "normal", "u": 1, "dof": 3}, stats.norm()),
        ({"kind": "student", "u": 1, "dof": 7}, stats.t(7)),
        ({"kind": "summary", "s": 3, "n": 9}, stats.t(8)),
        (rectangle(1), stats.uniform(-1, 2)),
        ({"kind": "triangular", "half_width": 1}, stats.triang(0.5, -1, 2)),
        ({"kind": "trapezoidal", "half_width": 1, "beta": 0.5}, stats.trapezoid(0.25, 0.75, -1, 2)),
        ({"kind": "u-shaped", "half_width": 1}, stats.arcsine(-1, 2)),
    ],
)
def test_each_kind_is_drawn_from_its_own_distribution(component, law):
    run = output_of("y = x", quantity("x", 0, component), coverage={"probability": 0.8}, monte_carlo=TRIALS)[
        "monte_carlo"
    ]
    assert law.cdf(run["interval"]) == pytest.approx([0.1, 0.9], abs=0.003)
    assert run["u"] == pytest.approx(law.std(), rel=0.01)


def test_a_square_of_a_normal_has_the_intervals_of_chi_squared():
    run = output_of("y = x^2", quantity("x", 0, u=1), coverage={"probability": 0.9}, monte_carlo=TRIALS)["monte_carlo"]
    assert stats.chi2(1).cdf([*run["interval"], *run["shortest"]]) == pytest.approx([0.05, 0.95, 0, 0.9], abs=0.003)
    assert not run["validates_gum"]


def test_sorting_only_the_tails_gives_the_intervals_of_a_full_sort():
    values = np.random.default_rng(1).lognormal(size=100_000)
    ordered = np.sort(values)
    best = (ordered[95_000:] - ordered[:5000]).argmin()
    outcome = summarise_trials(values, 0.95)
    assert outcome.interval == (ordered[2499], ordered[97_499])  # JCGM 101, 7.7.2, counted from zero
    assert outcome.shortest == (ordered[best], ordered[best + 95_000])


def test_a_set_is_drawn_from_a_multivariate_t():
    a, b = [10.1, 9.8, 10.3, 9.9, 10.0, 10.2], [5.2, 4.7, 5.3, 5.0, 4.9, 5.3]
    inputs = quantity("a", None, readings(*a, set="s")), quantity("b", None, readings(*b, set="s"))
    run = output_of("y = a - b", *inputs, monte_carlo=TRIALS)["monte_carlo"]
    law = stats.t(5, np.mean(a) - np.mean(b), stats.sem(np.subtract(a, b)))
    assert law.cdf(run["interval"]) == pytest.approx([0.02275, 0.97725], abs=0.0015)


@pytest.mark.parametrize(("r", "u"), [(1, 2 / 3**0.5), (-1, 0)])
def test_full_correlation_works(r, u):
    inputs = [quantity(symbol, 1, rectangle(1)) for symbol in "ab"]
    output = output_of("y = a + b", *inputs, correlations=[{"between": ["a", "b"], "r": r}], monte_carlo=TRIALS)
    assert (output["u"], output["monte_carlo"]["u"]) == pytest.approx((u, u), rel=0.01, abs=1e-12)


def test_undefined_trials_are_counted_and_reported():
    parts = "y = sqrt(x)", quantity("x", 1, u=0.5)
    undefined = output_of(*parts, monte_carlo=TRIALS)["monte_carlo"]["undefined"]
    assert undefined / 200_000 == pytest.approx(stats.norm.cdf(-2), rel=0.05)
    assert f"{undefined} of 200000" in warnings_of(*parts, monte_carlo=TRIALS)["undefined-trials"]["message"]


def test_three_readings_give_intervals_but_no_u():
    parts = "y = x", quantity("x", None, readings(1, 2, 3))
    run = output_of(*parts, monte_carlo=TRIALS)["monte_carlo"]
    assert run["u"] is None
    assert run["interval"] == pytest.approx(stats.t(2, 2, 1 / math.sqrt(3)).interval(0.9545), abs=0.08)
    assert "no-variance" in warnings_of(*parts, monte_carlo=TRIALS)


def test_the_adaptive_procedure_takes_more_trials_for_more_digits():
    one, two = (output_of("y = x", quantity("x", 0, u=5), monte_carlo={"digits": n})["monte_carlo"] for n in (1, 2))
    assert 20_000 <= one["trials"] <= two["trials"]
    assert two["interval"] == pytest.approx([-10, 10], abs=0.15)
    assert one["validates_gum"]


def test_progress_is_reported_to_the_end():
    heard = []
    evaluate(MIXED | {"monte_carlo": TRIALS}, progress=lambda done, most: heard.append(done / most))
    assert len(heard) > 2
    assert heard == sorted(heard)
    assert heard[-1] == 1


def test_too_few_trials_for_an_interval_are_refused():
    assert refusal_of("y = x", quantity("x", 0, u=1), monte_carlo={"trials": 10})["attr"] == "monte_carlo.trials"


def test_errors_that_cancel_exactly_confirm_an_interval_of_no_width():
    a = quantity("a", 1, rectangle(1, source="s"), unit="V")
    b = quantity("b", 1000, rectangle(1000, source="s"), unit="mV")
    assert output_of("y = a - b", a, b, monte_carlo=TRIALS)["monte_carlo"]["validates_gum"]

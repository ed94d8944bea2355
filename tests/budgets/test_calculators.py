import pytest
from scipy import stats

from budgets.conformity import RULES
from tests.budgets.workbench.examples import text_of


@pytest.fixture
def ask(api, viewer):
    return lambda name, **question: api(viewer).post(f"/api/v1/calculators/{name}/", question, format="json").json()


def test_a_result_is_judged_under_every_rule(ask):
    rules = {each["rule"]: each for each in ask("conformity", value=0.9, U=0.2, lower=-1, upper=1)["rules"]}
    assert rules.keys() == RULES.keys()
    assert rules["simple"]["binary"]["probability_of_conformity"] == pytest.approx(stats.norm.cdf(1))
    assert [rules["ilac-g8-2009"][key]["decision"] for key in ("binary", "non_binary")] == ["fail", "conditional-pass"]
    assert "in_tolerance_probability" in rules["global-risk"]["reason"]


def test_intervals_that_touch_overlap_and_an_en_of_one_is_satisfactory(ask):
    answer = ask("compatibility", results=[{"value": v, "U": U} for v, U in ((10.0, 0.3), (10.5, 0.4), (11.0, 0.1))])
    pairs = [(pair["overlap"], pair["satisfactory"]) for pair in answer["pairs"]]
    assert pairs == [(True, True), (False, False), (True, False)]
    assert (answer["pairs"][0]["En"], answer["all_overlap"]) == (1, False)


@pytest.mark.parametrize(
    ("name", "question", "text"),
    [
        ("rounding", {"value": 10.05762, "U": 0.027, "unit": "Ω"}, "(10.058 ± 0.027) Ω"),  # GUM 7.2.6
        ("rounding", {"value": 2.25, "U": 0.149, "digits": 1}, "(2.3 ± 0.2)"),
        ("rounding", {"value": 2.25, "U": 0.149, "digits": 1, "mode": "half-even"}, "(2.2 ± 0.1)"),
        ("rounding", {"value": -0.004, "U": 0.996}, "(0.0 ± 1.0)"),
        ("significant-figures", {"number": 1204, "digits": 3}, "1.20 × 10³"),
        ("significant-figures", {"number": 2.675, "digits": 3}, "2.68"),
        ("arithmetic", {"operation": "sum", "numbers": ["12.11", "18.0", "1.013"]}, "31.1"),
        ("arithmetic", {"operation": "product", "numbers": ["25.0", "40.00"], "divisors": ["2.0"]}, "5.0 × 10²"),
    ],
)
def test_rounding(ask, name, question, text):
    answer = ask(name, **question)
    assert answer.get("statement", answer.get("text")) == text


@pytest.mark.parametrize(
    ("name", "question", "attr"),
    [
        ("conformity", {"value": 1, "U": 1, "lower": 0, "uper": 2}, "uper"),
        ("conformity", {"value": 1, "U": -1, "upper": 2}, "U"),
        ("conformity", {"value": 1, "U": 1}, "upper"),
        ("rounding", {"value": "1e999", "U": 1}, "value"),
        ("arithmetic", {"operation": "product", "numbers": [1], "divisors": [0]}, "divisors"),
    ],
)
def test_a_faulty_question_is_refused_at_its_key(ask, name, question, attr):
    assert ask(name, **question)["errors"][0]["attr"] == attr


@pytest.mark.parametrize(
    ("path", "typed", "words"),
    [
        ("", {"decision-value": "0,9", "decision-U": "0.2", "decision-upper": "1"}, "84.13 %"),
        ("", {"decision-value": "0.9", "decision-U": "0.2"}, "needs a lower limit, an upper limit or both"),
        ("compatibility/", {"comparison-results": "A; 10.0; 0.3\nB 10.5 ± 0.4"}, "They share 10.1 … 10.3"),
        ("compatibility/", {"comparison-results": "A; 10.0; 0.3\nB; ten; 1"}, "Line 2"),
        ("rounding/", {"figures-number": "999.5", "figures-digits": "3", "figures-mode": "half-up"}, "1.00 × 10³"),
    ],
)
def test_the_pages_answer(pages, viewer, path, typed, words):
    assert words in text_of(pages(viewer).get(f"/calculators/{path}", typed))

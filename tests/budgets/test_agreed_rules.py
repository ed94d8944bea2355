import pytest

from budgets.procedures.definition import DecisionRule
from tests.instruments.factories import make_customer


def test_a_rule_is_agreed_in_percent_and_shown_in_words(pages, technician):
    customer, client = make_customer(), pages(technician)
    url = f"/customers/{customer.pk}/rule/"
    client.post(f"{url}edit/", {"rule": "specific-risk", "statement": "binary", "max_pfa": "2", "r": "5"})
    customer.refresh_from_db()
    assert DecisionRule(**customer.decision_rule) == DecisionRule(rule="specific-risk", max_pfa=0.02)
    assert "at most 2 %" in client.get(url).text
    assert 'name="max_pfa" value="2"' in client.get(f"{url}edit/").text
    client.post(f"{url}edit/", {"rule": "", "statement": "binary"})
    assert "None is agreed" in client.get(url).text


@pytest.mark.parametrize(
    ("typed", "field"),
    [({"rule": "custom"}, "r"), ({"statement": "non-binary"}, "statement"), ({"max_pfa": "200"}, "max_pfa")],
)
def test_the_form_names_what_a_rule_lacks(pages, technician, typed, field):
    url = f"/customers/{make_customer().pk}/rule/edit/"
    page = pages(technician).post(url, {"rule": "simple", "statement": "binary"} | typed)
    assert list(page.context["form"].errors) == [field]


@pytest.mark.parametrize("rule", [{"rule": "lenient"}, {"rule": "custom"}, {"upper": 1}, {"r": "1"}, {"rule": []}])
def test_the_api_refuses_a_rule_that_could_judge_nothing(api, technician, rule):
    answer = api(technician).post("/api/v1/customers/", {"name": "Acme", "decision_rule": rule})
    assert [error["attr"] for error in answer.json()["errors"]] == ["decision_rule"]


def test_the_api_takes_a_rule(api, technician):
    rule = {"rule": "custom", "r": 1}
    assert (
        api(technician).post("/api/v1/customers/", {"name": "A", "decision_rule": rule}).data["decision_rule"] == rule
    )

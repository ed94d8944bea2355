import re
from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from budgets.models.procedures import ProcedureVersion
from certificates.models.calibrations import Calibration
from certificates.services.review import approve_calibration
from certificates.services.seal_keys import ensure_key
from labsite.services import dashboard
from labsite.services.checklist import first_steps
from labsite.services.dashboard import SHOWN, morning_of
from tests.certificates.factories import issued, submitted
from tests.instruments.factories import make_customer, make_instrument, make_standard, make_standard_certificate


def in_days(days):
    return timezone.localdate() + timedelta(days=days)


def calibration(technician, **values):
    usual = {"procedure_version": ProcedureVersion.objects.first(), "measured_on": in_days(0)}
    item = make_instrument("87V", owner=make_customer(f"Customer {Calibration.objects.count()}"), due_on=in_days(-9))
    return Calibration.objects.create(instrument=item, customer=item.owner, technician=technician, **usual | values)


def test_each_role_sees_its_own_work(viewer, technician, reviewer):
    draft, returned, sent = (calibration(technician, status=status) for status in ("draft", "returned", "submitted"))
    calibration(technician, status="cancelled")
    mine, theirs = morning_of(user=technician), morning_of(user=reviewer)
    assert (mine.drafts.results, mine.returned.results, mine.to_review.results) == ([draft], [returned], [])
    assert (theirs.drafts.results, theirs.returned.results, theirs.to_review.results) == ([], [], [sent])
    assert not morning_of(user=viewer).has_work


def test_my_own_readings_wait_for_me_only_where_i_may_approve_them(lab, reviewer):
    own = submitted(reviewer, "weight")
    assert morning_of(user=reviewer).to_review.results == []
    lab.self_approval = True
    lab.save()
    assert morning_of(user=reviewer).to_review.results == [own]


def test_what_is_due_is_listed_unless_it_is_out_of_use(viewer):
    old, late, today, soon, _later = (make_instrument(due_on=in_days(days)) for days in (-900, -1, 0, 30, 31))
    lapsed, standard, _fine = (make_standard(certificate=False, due_on=in_days(days)) for days in (-1, 90, 91))
    make_instrument(due_on=in_days(-1), retired=True)
    make_instrument(due_on=in_days(1), status="lost")
    morning = morning_of(user=viewer)
    assert morning.instruments_overdue.results == [late, old]
    assert morning.instruments_due.results == [today, soon]
    assert morning.standards_due.results == [lapsed, standard]


def test_recent_failures_include_an_item_that_was_mended(viewer, technician):
    mended = calibration(technician, status="submitted", as_found="fail", as_left="pass", measured_on=in_days(-30))
    doubtful = calibration(technician, status="submitted", as_found="conditional-fail")
    calibration(technician, status="submitted", as_found="pass")
    calibration(technician, status="submitted", as_found="fail", measured_on=in_days(-31))
    calibration(technician, status="cancelled", as_found="fail")
    assert morning_of(user=viewer).failures.results == [doubtful, mended]


def test_a_full_dashboard_takes_nomore_queries_than_a_nearly_empty_one(pages, technician, manager):
    issued(technician, manager, "weight")
    client, counts = pages(manager), []
    for more in (1, SHOWN + 1):
        for status in ["draft", "returned", "submitted"] * more:
            calibration(manager, status=status, as_found="fail")
        with CaptureQueriesContext(connection) as queries:
            page = client.get("/")
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 18
    links = re.findall(r'href="([^"]+)">Show all', page.text)
    assert len(links) == 5
    assert all(client.get(link.replace("&amp;", "&")).context["rows"] for link in links)


def test_a_seal_key_that_is_about_to_expire_is_announced(pages, manager, monkeypatch):
    ensure_key()
    assert "The seal key is valid until" not in pages(manager).get("/").text
    monkeypatch.setattr(dashboard, "QUARTER", ensure_key().valid_until - timezone.now() + timedelta(days=1))
    assert "The seal key is valid until" in pages(manager).get("/").text


def test_the_api_gives_the_same_lists(api, technician):
    draft = calibration(technician)
    morning = api(technician).get("/api/v1/dashboard/").json()
    assert api(technician).get(morning["drafts"]["results"][0]["url"]).json()["id"] == draft.pk
    assert morning["instruments_overdue"] == {"more": False, "results": [morning["drafts"]["results"][0]["instrument"]]}


def test_the_checklist_ticks_itself_and_each_step_leads_to_a_page(pages, technician, manager):
    def next_step():
        assert pages(manager).get(first_steps().next.url).status_code == 200
        return first_steps().next.title

    assert next_step() == "Add a reference standard"
    standard = make_standard(certificate=False)
    assert next_step() == "Record the standard's certificate"
    make_standard_certificate(standard)
    assert next_step() == "Add a customer"
    customer = make_customer()
    assert next_step() == "Add the instrument to calibrate"
    make_instrument(owner=customer)
    assert next_step() == "Start a calibration"
    calibration(technician)
    assert next_step() == "Enter the readings and submit them"
    sent = submitted(technician, "weight")
    assert next_step() == "Review and issue the certificate"
    approve_calibration(user=manager, calibration=sent)
    assert first_steps() is None

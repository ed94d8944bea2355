"""A version that has been used never changes, whatever an author or an upgrade does."""

import pytest
from django.core.exceptions import PermissionDenied

from budgets.models.procedures import Procedure
from budgets.procedures.shipped import shipped_definition
from budgets.services import procedures, shipped_procedures
from certificates.services.worksheets import Worksheet
from instruments.records.errors import Refusal
from tests.certificates.factories import reloaded, started


@pytest.fixture
def upgrade(monkeypatch):
    def edition(key):
        return (
            shipped_definition(key).changed(specification_days=90) if key == "multimeter" else shipped_definition(key)
        )

    monkeypatch.setattr(shipped_procedures, "shipped_definition", edition)
    return shipped_procedures.install_procedures


def test_a_calibration_keeps_its_version_and_a_new_one_takes_the_next(technician, reviewer, bench, revise, in_force):
    calibration, draft = started(technician, bench=bench), revise()
    procedures.edit_draft(user=technician, draft=draft, change=lambda old: old.changed(sections=old.sections[:1]))
    assert in_force().number == 1
    with pytest.raises(PermissionDenied):
        procedures.approve_version(user=technician, draft=draft)
    procedures.approve_version(user=reviewer, draft=draft)
    assert (in_force().number, len(in_force().parsed.sections)) == (2, 1)
    assert len(Worksheet(reloaded(calibration)).definition.sections) == 4


def test_an_approved_version_cannot_be_saved_even_from_a_copy_read_before(reviewer, revise):
    draft = revise()
    procedures.approve_version(user=reviewer, draft=draft)
    with pytest.raises(Refusal, match="never changes"):
        draft.save()


def test_a_draft_cannot_be_used(technician, bench, revise):
    with pytest.raises(Refusal, match="approved"):
        started(technician, bench=type(bench)(**vars(bench) | {"version": revise()}))


def test_a_procedure_that_was_never_approved_goes_with_its_draft(technician):
    draft = procedures.create_procedure(user=technician, code="X", definition=shipped_definition("weight"))
    procedures.discard_draft(user=technician, draft=draft)
    assert not Procedure.objects.filter(code="X").exists()


def test_an_upgrade_offers_a_draft_once(technician, in_force, upgrade):
    upgrade()
    draft = in_force().procedure.draft
    assert (in_force().parsed.specification_days, draft.parsed.specification_days) == (365, 90)
    procedures.discard_draft(user=technician, draft=draft)
    upgrade()
    assert in_force().procedure.draft is None


def test_an_upgrade_leaves_alone_a_procedure_that_the_lab_has_revised(reviewer, in_force, revise, upgrade):
    procedures.approve_version(user=reviewer, draft=revise())
    upgrade()
    assert in_force().procedure.versions.count() == 2

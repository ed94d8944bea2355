import time
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from instruments.models.jobs import Job
from instruments.services.jobs import start_job
from labsite.worker import Worker

calls = []


@task
def note(name, fails=False):
    calls.append(name)
    if fails:
        raise ValueError(name)


@task
def wait_for_a_renewal():
    first = DBTaskResult.objects.get().run_after
    for _ in range(3000):
        if DBTaskResult.objects.get().run_after > first:
            calls.append("renewed")
            return
        time.sleep(0.01)


def lose_the_database(job):
    raise OperationalError


@pytest.fixture
def run(db):
    calls.clear()
    return lambda lease=60: Worker(lease=timedelta(seconds=lease)).run(until_idle=True)


def let_the_wait_pass():
    DBTaskResult.objects.update(run_after=timezone.now() - timedelta(hours=1))


def test_a_task_that_fails_is_tried_again_later_and_stops_no_other(run):
    note.enqueue("bad", fails=True)
    note.enqueue("good")
    run()
    let_the_wait_pass()
    run()
    assert list(dict.fromkeys(calls)) == ["bad", "good"]
    assert calls.count("good") == 1 < calls.count("bad")
    assert DBTaskResult.objects.get().status == "READY"


def test_a_dead_workers_task_is_taken_over_only_when_its_lease_has_run_out(run):
    note.enqueue("interrupted")
    Worker(lease=timedelta(minutes=10)).claim()
    run()
    assert DBTaskResult.objects.get().status == "RUNNING"
    for _ in range(2):  # the lease, then the wait before a second attempt
        let_the_wait_pass()
        run()
    assert (calls, DBTaskResult.objects.count()) == (["interrupted"], 0)


def test_a_long_task_keeps_its_lease(transactional_db, run):
    wait_for_a_renewal.enqueue()
    run(lease=0.2)
    assert calls == ["renewed"]


def test_a_job_outlives_a_lost_connection_but_is_not_started_for_ever(run, technician):
    start_job(lose_the_database, user=technician, title="Import")
    states = []
    for _ in range(4):
        let_the_wait_pass()
        Worker(lease=timedelta(minutes=1)).run_one()
        states.append(Job.objects.get().state)
    assert states == ["running", "running", "running", "failed"]


def test_old_jobs_are_removed(run, technician):
    Job.objects.create(user=technician, title="Old")
    Job.objects.update(created_at=timezone.now() - timedelta(days=8))
    Job.objects.create(user=technician, title="New")
    run()
    assert Job.objects.get().title == "New"

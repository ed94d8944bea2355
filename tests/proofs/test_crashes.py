"""Two web and two worker processes on PostgreSQL. Each is killed, and the database crashes, in the middle of an issue.

A lock on a table holds a process at a chosen write, so that each blow lands inside the transaction.
"""

import hashlib
import json
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress

import psycopg
import pytest
import requests

from tests.installation import Installation, eventually, http
from tests.postgres import cluster
from tests.receiver import listening

pytestmark = pytest.mark.slow

SEED = """
import json
from budgets.services.example_benches import install_example
from labsite.services.first_start import found_laboratory
from labsite.services.tokens import create_token

person = {"full_name": "M", "username": "m", "password": "-"}
user = found_laboratory(name="Lab", address="Here", time_zone="UTC", first_number=1, **person)
bench = install_example(user=user, key="calliper")
print(json.dumps([create_token(user=user, name="Tests")[1], {
    "instrument": bench.instrument.pk,
    "procedure": bench.version.procedure_id,
    "standards": {role: standard.pk for role, standard in bench.standards.items()},
    "temperature_start": bench.environment.temperature[0],
    "humidity_start": bench.environment.humidity[0],
}, [{"point": key, "readings": {column: [cell.text for cell in cells] for column, cells in entry.readings.items()},
     "passed": entry.passed} for key, entry in bench.entries.items()]]))
"""


class Site:
    """Two machines that share only the database and the secret, and a LIMS that retries with its key."""

    def __init__(self, database, machines):
        self.database, self.machines = database, machines
        starts = [machine.start("migrate", "--verbosity=0") for machine in machines]  # at once, as machines do
        assert [start.wait() for start in starts] == [0, 0]
        self.token, self.job, self.points = json.loads(machines[0].run("shell", "--verbosity=0", "-c", SEED))
        self.webs = [machine.serve("--web=1", "--workers=0") for machine in machines]
        self.workers = [machine.start("worker", "--lease=2") for machine in machines]

    def call(self, method, path, body=None, *, first=0):
        headers = {"Idempotency-Key": str(uuid.uuid4())}

        def attempt():
            for web in (self.webs[first], self.webs[1 - first]):
                with suppress(requests.RequestException):
                    answer = http(self.token).request(method, f"{web.url}/api/v1/{path}", json=body, headers=headers)
                    assert answer.ok or answer.status_code == 503, answer.text
                    if answer.ok:
                        return answer
            return None

        return eventually(attempt)

    def submitted(self):
        pk = self.call("POST", "calibrations/", self.job).json()["id"]
        self.call("POST", f"calibrations/{pk}/points/", {"points": self.points})
        self.call("POST", f"calibrations/{pk}/submit/")
        return pk

    def approve(self, pk, first=0):
        return self.call("POST", f"calibrations/{pk}/approve/", first=first).json()

    def kill_web(self, number):
        self.machines[number].kill(self.webs[number])

    def replace_dead_webs(self):
        """Not while a table is held: a start renews the tables' triggers, and would wait for it."""
        for number, machine in enumerate(self.machines):
            if self.webs[number].poll() is not None:
                self.webs[number] = machine.serve("--web=1", "--workers=0")

    def kill_workers(self):
        for machine, worker in zip(self.machines, self.workers, strict=True):
            machine.kill(worker)
        self.workers = [machine.start("worker", "--lease=2") for machine in self.machines]

    @contextmanager
    def holding(self, table):
        """Gives a function that waits until some process is stopped at a write to this table."""
        with closing(psycopg.connect(self.database)) as connection:
            connection.execute(f"LOCK TABLE {table} IN SHARE MODE")
            waiting = f"SELECT 1 FROM pg_locks WHERE NOT granted AND relation = '{table}'::regclass"
            yield lambda: eventually(lambda: connection.execute(waiting).fetchone())

    def settle(self):
        with psycopg.connect(self.database, autocommit=True) as connection:
            eventually(lambda: not connection.execute("SELECT 1 FROM django_tasks_database_dbtaskresult").fetchone())


@pytest.fixture
def world(tmp_path):
    with cluster() as postgres, listening() as receiver:
        database = postgres.new_database("lab")
        shared = {"DATABASE_URL": database, "TARATURA_SECRET_KEY": "s" * 50, "TARATURA_WEBHOOK_HOSTS": receiver.host}
        with Installation(tmp_path / "a", **shared) as one, Installation(tmp_path / "b", **shared) as other:
            yield Site(database, [one, other]), postgres, receiver


def test_nothing_acknowledged_is_lost_or_doubled(world):
    site, postgres, receiver = world
    background = ThreadPoolExecutor()
    site.call("POST", "webhooks/", {"name": "LIMS", "url": receiver.url})
    told = []

    def restart_database():
        postgres.crash()
        postgres.start()

    # The number is taken, and the snapshot is not yet stored.
    for first, blow in ((0, lambda: site.kill_web(0)), (1, lambda: site.kill_web(1)), (0, restart_database)):
        pk = site.submitted()
        with site.holding("certificates_certificatesnapshot") as until_stopped:
            approval = background.submit(site.approve, pk, first)
            until_stopped()
            blow()
        told.append(approval.result())
        site.replace_dead_webs()
    site.settle()

    # The file is stored, and its webhook is not yet queued.
    for blow in (site.kill_workers, restart_database):
        with site.holding("labsite_delivery") as until_stopped:
            told.append(site.approve(site.submitted()))
            until_stopped()
            blow()
        site.settle()

    # The receiver has the webhook, and has not yet answered.
    receiver.answering.clear()
    receiver.received[:], earlier = [], receiver.received[:]
    told.append(site.approve(site.submitted()))
    eventually(lambda: receiver.received)
    site.kill_workers()
    receiver.answering.set()
    site.settle()

    stored = site.call("GET", "certificates/").json()["results"]
    assert [(each["id"], each["number"]) for each in stored] == [(each["id"], each["number"]) for each in told]
    assert [int(each["number"][-4:]) for each in stored] == [1, 2, 3, 4, 5, 6]
    assert len(site.call("GET", "calibrations/").json()["results"]) == 6
    announced = {
        (headers["webhook-id"], json.loads(body)["data"]["sha256"]) for body, headers in earlier + receiver.received
    }
    hashes = [
        hashlib.sha256(site.call("GET", f"certificates/{each['id']}/pdf/").content).hexdigest() for each in stored
    ]
    assert sorted(sha256 for _id, sha256 in announced) == sorted(hashes)
    assert {each["state"] for each in site.call("GET", "webhook-deliveries/").json()["results"]} == {"delivered"}
    for each in stored:
        points = site.call("GET", f"calibrations/{each['calibration']}/points/").json()["points"]
        assert {p["point"]: p["readings"] for p in points} == {p["point"]: p["readings"] for p in site.points}
    assert [worker.poll() for worker in site.workers] == [None, None]

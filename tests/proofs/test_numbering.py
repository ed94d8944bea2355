"""Certificate numbers have no gaps and no twins. `.ci/run` runs this on both databases."""

import random
from concurrent.futures import ThreadPoolExecutor

from budgets.services.example_benches import install_example
from certificates.models.certificates import Certificate
from labsite.services.tokens import create_token
from tests.certificates.factories import submitted
from tests.installation import http


def test_eight_clients_approving_a_hundred_calibrations_twice_give_a_hundred_consecutive_numbers(
    live_server, lab, technician, make_user
):
    lab.first_number, lab.number_pattern = 501, "{number}"
    lab.save()
    bench = install_example(user=technician, key="weight")
    ids = [submitted(technician, bench=bench).pk for _ in range(100)]
    tokens = [create_token(user=make_user("reviewer", f"reviewer{n}"), name="Tests")[1] for n in range(8)]
    random.Random(1).shuffle(ids)

    def approve_all(client):
        """Two clients share each quarter and go through it in step, so that twins meet."""
        session = http(tokens[client])
        answers = {
            pk: session.post(f"{live_server.url}/api/v1/calibrations/{pk}/approve/") for pk in ids[client % 4 :: 4]
        }
        assert {answer.status_code for answer in answers.values()} == {200}
        return {(pk, answer.json()["number"]) for pk, answer in answers.items()}

    with ThreadPoolExecutor(8) as pool:
        told = set().union(*pool.map(approve_all, range(8)))
    assert told == set(Certificate.objects.values_list("calibration", "number"))
    assert sorted(int(number) for _pk, number in told) == list(range(501, 601))

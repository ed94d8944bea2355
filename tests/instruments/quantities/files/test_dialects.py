import random
from decimal import Decimal

import pytest

from instruments.quantities.files import Question, read_readings
from tests.instruments.quantities.files.dialects import random_file

FILES = 150


def outcomes(data, answers=()):
    """The numbers under each way of answering the questions."""
    try:
        return [[Decimal(text) for text in read_readings(data, choices=dict(answers)).texts]]
    except Question as question:
        assert question.key not in dict(answers)
        return [found for value, _ in question.options for found in outcomes(data, (*answers, (question.key, value)))]
    except ValueError:
        assert answers, "only a wrong answer may make a file unreadable"
        return []


@pytest.mark.parametrize("batch", range(8))
def test_random_dialect_gives_the_same_numbers_or_a_question_that_leads_to_them(batch):
    asked = 0
    for seed in range(batch * FILES, (batch + 1) * FILES):
        written = random_file(random.Random(seed))
        found = outcomes(written.data)
        assert written.numbers in found, (seed, written.data[:300])
        if len(found) > 1:
            asked += 1
        else:
            assert len(read_readings(written.data).skipped) == written.overloads, seed
    assert asked < FILES / 5

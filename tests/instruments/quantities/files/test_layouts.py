from decimal import Decimal

import pytest

from instruments.quantities.files import Question, read_readings
from tests.instruments.quantities.files.layouts.ambiguous import AMBIGUOUS
from tests.instruments.quantities.files.layouts.meters import BALANCES, LOGGERS, METERS
from tests.instruments.quantities.files.layouts.people import SCRIPTS, SPREADSHEETS, TYPED

CASES = METERS | LOGGERS | BALANCES | SCRIPTS | TYPED | SPREADSHEETS


@pytest.mark.parametrize("name", CASES)
def test_layout_gives_the_numbers_that_a_person_reads(name):
    case = CASES[name]
    readings = read_readings(case.text.encode(), choices={"column": case.column})
    assert [str(Decimal(text)) for text in readings.texts] == case.numbers.split()
    assert readings.unit == case.unit
    assert tuple(remark.line for remark in readings.skipped) == case.skipped
    assert tuple(remark.line for remark in readings.problems) == case.shown


@pytest.mark.parametrize("name", AMBIGUOUS)
def test_ambiguous_layout_gets_a_question(name):
    text, key = AMBIGUOUS[name]
    with pytest.raises(Question) as raised:
        read_readings(text.encode())
    assert raised.value.key == key

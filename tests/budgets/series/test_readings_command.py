import io
import json

import pytest
from django.core.management import CommandError, call_command


@pytest.fixture
def run(tmp_path):
    def readings(content, *options):
        (file := tmp_path / "file.csv").write_text(content)
        call_command("readings", file, *options, "--json", stdout=(out := io.StringIO()))
        return json.loads(out.getvalue())

    return readings


def test_the_report_is_in_the_files_own_unit(run):
    report = run("n;A (mV);B (mV)\n1;9;1,0\n2;8;OL\n3;9;3,0\n4;8;n/a", "--column", "b")
    warnings = report.pop("warnings")
    skipped = [{"line": 3, "text": "OL", "reason": "overload"}]
    assert report == {"column": "B (mV)", "unit": "mV", "n": 2, "mean": 2, "s": 2**0.5, "skipped": skipped}
    assert [(warning["code"], warning["line"]) for warning in warnings] == [("not-a-number", 5)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1,560\n1,562", "--decimal ','"),
        ("A,B\n1.1,2.1\n1.2,2.2", "--column 'B'"),
        ("", "is empty"),
        ("Reading,Excluded because\n1.5,A slip", "Every reading"),
    ],
)
def test_exit_2_names_the_cause_and_the_option_that_answers(run, content, cause):
    with pytest.raises(CommandError, match=cause) as raised:
        run(content)
    assert raised.value.returncode == 2


def test_an_answer_is_used(run):
    assert [run("1,560\n1,562", "--decimal", mark)["mean"] for mark in ",."] == [1.561, 1561]

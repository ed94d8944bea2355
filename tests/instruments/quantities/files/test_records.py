"""Tables whose rows are records, as the register, a certificate or an accuracy table has them."""

from datetime import date

import pytest

from instruments.quantities.files import FileError, Question, read_table

HEADERS = ["Serial", "Unit", "From", "To", "Due", "Notes"]


def table_of(rows, encoding="utf-8", **choices):
    return read_table(f"{','.join(HEADERS)}\n{rows}".encode(encoding), "", choices, expect=HEADERS)


def test_a_note_that_starts_with_a_number_is_no_slipped_cell():
    assert table_of('A,V,-10,10,,"2 leads, 1 case"').require("Notes").cells == ["2 leads, 1 case"]


def test_a_decimal_comma_without_quotes_is_refused():
    with pytest.raises(FileError, match=r"Line 2.*do not line up"):
        table_of("A,V,0,10,5,2027-01-02")


def test_rules_and_totals_are_no_records():
    table = table_of(",,-,-,,\nA,V,0,10,,\nB,V,1,20,,\nTotal,3,1,30,4,5\n```")
    assert (table.require("Serial").cells, [remark.line for remark in table.left_out]) == (["A", "B"], [5])


@pytest.mark.parametrize("encoding", ["utf-16", "cp437", "cp932", "cp936", "cp1253", "mac-roman"])
def test_a_lone_ohm_sign_tells_the_code_page(encoding):
    assert table_of("A,Ω,0,10,,", encoding).require("Unit").cells == ["Ω"]


def test_a_stray_byte_spoils_only_its_own_cell():
    table = read_table("Serial,Unit,Notes\nMüller,Ω,x".encode() + b"\x92s", expect=HEADERS)
    assert [column.cells for column in table.columns] == [["Müller"], ["Ω"], ["x\ufffds"]]


def test_a_joiner_stays_inside_a_word_and_not_beside_a_number():
    table = table_of("A,V,\u200d5,10,,می\u200cرود")
    assert (table.require("From").cells, table.require("Notes").cells) == (["5"], ["می\u200cرود"])


@pytest.mark.parametrize(
    "text", ["2027-03-14", "14/03/2027", "3/14/27", "14.3.2027", "14 mar 2027", '"March 14, 2027"']
)
def test_dates_in_the_usual_spellings(text):
    assert table_of(f"A,V,0,1,{text},").require("Due").dates()[0] == date(2027, 3, 14)


def test_a_day_and_a_month_that_could_swap_are_asked_about():
    with pytest.raises(Question, match="could swap"):
        table_of("A,V,0,1,03/04/2027,").require("Due").dates()
    assert table_of("A,V,0,1,03/04/2027,", dates="mdy").require("Due").dates()[0] == date(2027, 3, 4)
    assert table_of("A,V,0,1,03/04/2027,\nB,V,0,1,25/04/2027,").require("Due").dates()[0] == date(2027, 4, 3)

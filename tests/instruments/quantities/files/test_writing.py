"""What a spreadsheet program makes of an exported workbook."""

import io

import openpyxl
import pytest

from instruments.quantities.files import write_xlsx


@pytest.mark.parametrize(("columns", "is_landscape"), [(2, False), (12, True)])
def test_a_sheet_prints_one_page_wide_with_its_headings_on_every_page(columns, is_landscape):
    sheet = openpyxl.load_workbook(io.BytesIO(write_xlsx(["Reading (V)"] * columns, [[1] * columns]))).active
    assert (sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight) == (True, 0)
    assert (sheet.page_setup.orientation == "landscape", sheet.print_title_rows) == (is_landscape, "$1:$1")

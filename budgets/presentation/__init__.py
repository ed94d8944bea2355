"""A budget and its result as people read them. Pages, the PDF and the workbook all start from `present`."""

from budgets.presentation.sheet import Sheet, present
from budgets.presentation.table import Source

__all__ = ["Sheet", "Source", "present"]

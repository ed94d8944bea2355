"""The budget editor: a document as forms and back. Stored budgets and a procedure's sections both use it."""

from budgets.editor import codecs
from budgets.editor.fields import Dialect, Field, Kind
from budgets.editor.page import Preview, editor_page, seen_version

__all__ = ["Dialect", "Field", "Kind", "Preview", "codecs", "editor_page", "seen_version"]

"""Lets Django empty the database between tests, which the triggers on certificates would refuse."""

import pytest
from django.db.backends.base.operations import BaseDatabaseOperations


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_triggers():
    """A flush ends with the post_migrate signal, which puts the triggers back."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def without_triggers(operations, statements):
        with operations.connection.cursor() as cursor:
            if operations.connection.vendor == "postgresql":
                cursor.execute("DROP FUNCTION IF EXISTS refuse_change CASCADE")
            else:
                for (name,) in cursor.execute("SELECT name FROM sqlite_master WHERE name GLOB '*_guard_*'").fetchall():
                    cursor.execute(f"DROP TRIGGER {name}")
        flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", without_triggers)
        yield

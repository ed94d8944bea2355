import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def reference_files():
    """The folder of other people's files, which the project may not hold."""
    folder = os.environ.get("TARATURA_REFERENCE_FILES")
    if not folder:
        pytest.skip("TARATURA_REFERENCE_FILES is unset")
    return Path(folder)

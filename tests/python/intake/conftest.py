from functools import partial

import pytest

from support.intake import land_files


@pytest.fixture(scope="session")
def land(tmp_path_factory):
    """Lands a dictionary of file names and contents."""
    return partial(land_files, tmp_path_factory.mktemp("intake"))

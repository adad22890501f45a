import os
from functools import partial

import pytest

from support.databases import postgresql_server, server_programs
from support.intake import land_files


@pytest.fixture(scope="session")
def land(tmp_path_factory):
    """Lands a dictionary of file names and contents."""
    return partial(land_files, tmp_path_factory.mktemp("intake"))


@pytest.fixture(scope="module")
def server():
    if not os.environ.get("CI") and not server_programs():
        pytest.skip("needs PostgreSQL's server programs")
    with postgresql_server() as started:
        yield started

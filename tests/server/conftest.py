import contextlib

import pytest

from tests.server import postgres as postgresql
from tests.server.nestd_process import Nestd


@pytest.fixture(scope="session")
def postgres():
    if postgresql.programs() is None:
        pytest.skip("needs Debian's postgresql package, which scripts/test installs")
    with postgresql.Postgres() as server:
        yield server


@pytest.fixture
def start():
    """Starts servers that end with the test."""
    with contextlib.ExitStack() as servers:
        yield lambda *flags, **options: servers.enter_context(Nestd(*flags, **options))

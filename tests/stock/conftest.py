import pytest

from tests.server.conftest import postgres, start  # noqa: F401
from tests.stock.support import Shop


@pytest.fixture
def shop(start):  # noqa: F811
    with Shop(start()) as shop:
        yield shop


@pytest.fixture(params=["sqlite", "postgres"])
def any_shop(request, start):  # noqa: F811
    """On each kind of store."""
    on_postgres = request.param == "postgres"
    flags = ["--store", request.getfixturevalue("postgres").new_database()] if on_postgres else []
    with Shop(start(*flags)) as shop:
        yield shop

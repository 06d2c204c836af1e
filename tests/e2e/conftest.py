import pytest

from tests.server.nestd_process import Nestd


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def server():
    with Nestd() as server:
        yield server

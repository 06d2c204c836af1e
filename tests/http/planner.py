"""What the tests of the page share."""

import pytest
from selenium.webdriver.support.expected_conditions import alert_is_present

from tests.http.browser import Browser
from tests.http.support import EXAMPLES
from tests.server.nestd_process import Nestd, wait_until


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("chromium")) as browser:
        yield browser


@pytest.fixture
def page(chromium):
    yield chromium
    chromium.driver.get("about:blank")
    assert chromium.script_errors() == []


@pytest.fixture
def server():
    with Nestd("--threads=1") as server:
        yield server


def example(*names):
    return {name: (EXAMPLES / name).read_bytes() for name in names}


def shown_job(page):
    page.find("#state")
    return page.driver.current_url.rsplit("/", 1)[1]


def answer(page, question):
    alert = wait_until(lambda: alert_is_present()(page.driver), "a question")
    assert question in alert.text
    return alert

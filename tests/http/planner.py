"""What the tests of the page share."""

import io
import zipfile

import pytest
from selenium.webdriver.support.expected_conditions import alert_is_present
from selenium.webdriver.support.select import Select

from tests.http.browser import Browser
from tests.http.support import EXAMPLES, Client
from tests.server.nestd_process import Nestd, wait_until


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("chromium")) as browser:
        yield browser


@pytest.fixture
def page(chromium):
    first_tab = chromium.driver.current_window_handle
    yield chromium
    for tab in set(chromium.driver.window_handles) - {first_tab}:
        chromium.driver.switch_to.window(tab)
        chromium.driver.close()
    chromium.driver.switch_to.window(first_tab)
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


def values(page, name):
    """Read in one script, since the page may draw its fields anew between two."""
    return page.run(
        "return [...document.getElementsByName(arguments[0])]"
        ".filter(e => e.checkVisibility()).map(e => e.value)",
        name,
    )


def choose(page, selector, text):
    Select(page.find(selector)).select_by_visible_text(text)


def start(page, server):
    settle(page)
    if page.all("[data-turns]"):
        page.click("[data-turns='Quarter turns']")
    page.type("[name=time]", 0.5)
    return finished(page, server, "#start")


def finished(page, server, button):
    before = page.driver.current_url
    page.click(button)
    wait_until(lambda: page.driver.current_url != before, "the job")
    job_id = page.driver.current_url.rsplit("/", 1)[1]
    wait_until(lambda: Client(server).job(job_id).get("result", {}).get("layouts"), "a layout")
    Client(server).call("POST", f"/v1/jobs/{job_id}/cancel")
    page.find("#patterns")
    return Client(server).job(shown_job(page))


def settle(page):
    page.find(".page[aria-busy=false]")


def drop(page, files):
    page.drop(files)
    settle(page)


def reload(page):
    page.driver.refresh()
    settle(page)


def new_tab(page, server, view="new"):
    page.driver.switch_to.new_window("tab")
    page.open(server, view)
    return page.driver.current_window_handle


def press(page, text, within="main"):
    """Clicks the first button that starts with the text, or whose name does."""
    script = """
    const [within, text] = arguments;
    const found = [...document.querySelectorAll(`${within} button`)].find(
      (each) => [each.textContent, each.ariaLabel].some((name) => name?.startsWith(text)));
    found?.closest("details")?.toggleAttribute("open", true);
    found?.scrollIntoView({ block: "center" });
    return found;
    """
    wait_until(lambda: page.run(script, within, text), f"the button {text!r}").click()
    settle(page)


def edit_a_copy(page):
    page.click("#edit")
    settle(page)


def rows(page):
    """What the parts table shows: each row's order, size and quantity."""
    script = """
    return [...document.querySelectorAll("li.part-row")].map((row) => [
      row.querySelector(".about p").textContent.split(" · "),
      row.querySelector("[name=quantity]").valueAsNumber,
    ]);
    """
    return [("".join(order), size, count) for (size, *order), count in page.run(script)]


def set_quantity(page, order, size, quantity):
    index = [row[:2] for row in rows(page)].index((order, size))
    page.type("[name=quantity]", quantity, index)


def remove_row(page, order, size):
    index = [row[:2] for row in rows(page)].index((order, size))
    page.click(f"li.part-row:nth-child({index + 1}) > button.square")


def parts_of(request):
    """A job's rectangles, in the form of rows()."""

    def size(part):
        points = part["shape"]["outer"]["points"]
        spans = (max(p[axis] for p in points) - min(p[axis] for p in points) for axis in "xy")
        return " × ".join(f"{span:,.6g}" for span in spans)

    return [(part["order"], size(part), part["quantity"]) for part in request["parts"]]


def plates(*boxes):
    """A drawing of rectangles, each given by its x, its length and its width."""
    shapes = "".join(f'<rect x="{x}" y="10" width="{a}" height="{b}"/>' for x, a, b in boxes)
    size = 'width="2000mm" height="500mm" viewBox="0 0 2000 500"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{shapes}</svg>'.encode()


def plate(length, width):
    return plates((10, length, width))


def order_list(*lines):
    """Each line is an order, a drawing and a quantity."""
    cells = [("order", "file", "quantity"), *lines]
    return "".join(",".join(map(str, line)) + "\n" for line in cells).encode()


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


@pytest.fixture
def form(page, server):
    """A new job, for which the question of turns has been answered."""
    page.open(server, "new")
    choose(page, "[name=turns]", "None")
    return page


def refusal(page, server):
    page.click("#start")
    page.wait_for("#refusal", "not started")
    assert Client(server).call("GET", "/v1/jobs")["jobs"] == []
    return page.text("#refusal")

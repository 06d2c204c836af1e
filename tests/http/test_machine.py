"""The page's machines: choosing and editing one, its paths, programs and prices, and its blocks."""

import json

import pytest
from selenium.webdriver import ActionChains, Keys

from tests.e2e.support import box
from tests.http.planner import (
    answer,
    choose,
    chromium,
    drop,
    finished,
    page,
    reload,
    server,
    start,
    values,
)
from tests.http.support import Client, quick_job
from tests.server.nestd_process import wait_until

__all__ = ["chromium", "page", "server"]

PARTS = b"id,length,width,quantity,material,thickness\nplate,200,100,4,S235,3\n"
TABLE = b"material,thickness,kerf,feed,spacing,margin\nS235,3,0.4,2000,2,5\nS235,10,0.8,900,9,12\n"
HOSTILE_NAME = "<img src=x onerror=alert(1)>"


def new_job(page, server):
    page.open(server, "new")
    page.find("#drop")
    job = {
        "parts": [box("plate", 200, 100) | {"quantity": 4, "material": "S235", "thickness": 3}],
        "sheets": [{"id": "s", "length": 500, "width": 300}],
        "spacing": 4,
        "margin": 10,
    }
    drop(page, {"job.json": json.dumps(job).encode()})


def save(page):
    page.click("#save-machine")
    wait_until(lambda: not page.all("dialog"))


def describe_machine(page, name, **numbers):
    choose(page, "[name=machine]", "A new one, or from a file…")
    page.type("[name=machine-name]", name)
    for field, number in numbers.items():
        page.type(f"[name=machine-{field}]", number)


def shown_result(page, server, machine, **fields):
    """Four plates with a hole each, which fit their sheet only if they share their cuts."""
    plate = box("plate", 200, 100) | {"quantity": 4, "order": "A-1"}
    plate["shape"]["holes"] = [{"points": [{"x": x, "y": 50, "bulge": 1} for x in (80, 120)]}]
    sheet = {"id": "s", "length": 460, "width": 221, "cost": 100}
    job = quick_job(parts=[plate], strip=None, sheets=[sheet], spacing=8, margin=10)
    job |= {"machine": machine, "options": {"moveLimit": 2000}}
    job_id = Client(server).finish(job | fields)
    page.open(server, f"jobs/{job_id}")
    page.find("#patterns")
    return Client(server).job(job_id)["result"]


COMMON = {"kerf": 1, "leadIn": 3, "feed": 600, "pierceSeconds": 1, "commonCuts": True}


def test_a_machine_is_described_once_and_remembered(page, server, tmp_path):
    page.open(server, "new")
    describe_machine(page, HOSTILE_NAME, leadIn=3, markup=25)
    (tmp_path / "table.csv").write_bytes(TABLE)
    page.run("return document.getElementById('machine-files')").send_keys(
        str(tmp_path / "table.csv")
    )
    wait_until(lambda: values(page, "row-kerf") == ["0.4", "0.8"])
    page.type("[name=row-kerf]", 0.5)
    save(page)
    assert values(page, "spacing") == values(page, "margin") == [""]  # The table has its own.

    reload(page)
    page.click("[name=commonCuts]")
    drop(page, {"parts.csv": PARTS})
    page.wait_for("#machine-gaps", "S235 3 mm: kerf 0.5, spacing 2, margin 5")
    machine = start(page, server)["request"]["machine"]
    assert (machine["name"], machine["markup"], machine["commonCuts"]) == (HOSTILE_NAME, 0.25, True)
    page.wait_for(".heading p", f"spacing 2 · margin 5 · kerf 0.5 · common cuts · {HOSTILE_NAME}")

    page.open(server, "new")
    choose(page, "[name=machine]", "None: layouts only")
    wait_until(lambda: values(page, "spacing") == ["4"])
    choose(page, "[name=machine]", HOSTILE_NAME)
    page.click("#edit-machine")
    assert json.loads(page.download("json", "#download-machine"))["table"][0]["kerf"] == 0.5
    page.click("#forget-machine")
    answer(page, "Forget the machine").accept()
    wait_until(lambda: HOSTILE_NAME not in page.text("[name=machine]"))


def test_an_unsound_machine_is_not_saved_and_its_changes_are_not_lost_unasked(page, server):
    new_job(page, server)
    describe_machine(page, "Laser", kerf=80)
    page.click("#save-machine")
    page.wait_for("#machine-refusal", "kerf is 80")
    page.click("dialog [aria-label=Close]")
    answer(page, "Give up these changes?").dismiss()
    page.type("[name=machine-kerf]", 5)
    save(page)
    page.click("#start")
    page.wait_for("#refusal", "spacing of 4 is below the kerf of 5")


@pytest.mark.parametrize("kind", ["laser", "plasma", "waterjet"])
def test_each_example_can_be_chosen_and_says_that_it_is_one(page, server, kind):
    new_job(page, server)
    choose(page, "[name=machine]", f"Start from an example: {kind}")
    page.click("#edit-machine")
    assert page.find("[name=machine-example]").is_selected()
    assert values(page, "machine-kind") == [f"MACHINE_KIND_{kind.upper()}"]


def test_a_path_is_played_and_its_program_downloaded(page, server):
    shown_result(page, server, COMMON)
    page.click("[aria-label='Path of pattern 1']")
    page.wait_for("#path-status", "Done")
    assert {"Travel", "Cut", "Lead", "Pierce"} <= set(page.text("#path-key").splitlines())
    page.find("#path-time").send_keys(Keys.HOME)
    assert page.all("g.tool-path > :not(.ahead) .step-contour") == []
    page.click("[aria-label='On to the next cut']")
    page.wait_for("#path-status", "Pierce")
    choose(page, "[name=speed]", "1000 ×")
    page.click("#play")
    page.wait_for("#path-status", "Done")
    page.wait_for("#play", "Play")
    page.find("g.tool-path > :not(.ahead) .step-contour")
    linuxcnc = page.download("nc", "#download-program")
    assert b"M3" in linuxcnc
    page.click("dialog [aria-label=Close]")
    choose(page, "[name=program-dialect]", "GRBL")
    assert page.download("nc", "[aria-label='Program of pattern 1']") != linuxcnc


def test_time_and_price_are_shown(page, server):
    result = shown_result(page, server, COMMON | {"ratePerHour": 90, "markup": 0.2})
    assert result["totals"]["price"] > 120
    page.wait_for("#quote", "Price, with a markup of 20%")
    page.wait_for("#quote", f"{result['totals']['price']:.2f}")
    page.wait_for("#part-prices", f"{result['parts'][0]['unitPrice']:.2f}")
    page.wait_for("#programs", f"{round(result['totals']['cuttingSeconds']) // 60} min")


def test_a_saved_machine_cuts_a_job_that_was_nested_without_one(page, server):
    page.open(server, "new")
    describe_machine(page, "Laser", kerf=0.2, leadIn=2, feed=3000)
    save(page)
    shown_result(page, server, None)
    assert b"F3000" in page.download("nc", "[aria-label='Program of pattern 1']")


def test_a_block_is_moved_and_pinned_whole(page, server):
    [before] = shown_result(page, server, COMMON)["layouts"]
    page.click("#adjust")
    page.wait_for("#adjust-figures", "tilization")
    page.find(".plan > svg").send_keys(Keys.PAGE_DOWN, Keys.SHIFT, Keys.ARROW_RIGHT, Keys.NULL, "p")
    wait_until(lambda: len(page.all(".copy.pinned")) == 4)
    [pin] = finished(page, server, "#go-on")["request"]["pins"]
    assert sorted(p["x"] for p in pin["placements"]) == pytest.approx(
        sorted(p["x"] + 39 for p in before["placements"]), abs=1e-3
    )


def test_shift_drags_a_part_out_of_its_block(page, server):
    shown_result(page, server, COMMON, sheets=[{"id": "s", "length": 700, "width": 221}])
    page.click("#adjust")
    page.wait_for("#adjust-figures", "tilization")
    copies = page.all(".copy")
    before = [copy.rect["x"] for copy in copies]
    last = copies[before.index(max(before))]
    reach = round(last.rect["width"] / 10)
    hand = ActionChains(page.driver).key_down(Keys.SHIFT).move_to_element(last)
    hand.move_by_offset(3 * reach, 0).click_and_hold().move_by_offset(12 * reach, 0).release()
    hand.key_up(Keys.SHIFT).perform()
    wait_until(lambda: sum(c.rect["x"] != x for c, x in zip(copies, before, strict=True)) == 1)

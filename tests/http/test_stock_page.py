"""The page's view of the stock, and a job's progress when others change things meanwhile."""

import json

import pytest

from tests.e2e.support import box
from tests.http.planner import (
    answer,
    chromium,
    drop,
    edit_a_copy,
    form,
    page,
    server,
    start,
    values,
)
from tests.http.shop import STOCK_LIST, load_list, nested, overflows, stock, wait_for_stages
from tests.http.support import READER, WRITER, Client, polygon, token_file
from tests.server.nestd_process import Nestd, wait_until

__all__ = ["chromium", "form", "page", "server"]

STEEL = {"material": "S355", "thickness": 3}
PLATE = {"id": "plate", "length": 2000, "width": 1000, "quantity": 2} | STEEL
L_SHAPE = polygon((0, 0), (900, 0), (900, 300), (400, 300), (400, 700), (0, 700))


def remnant(name, **fields):
    return {"id": name, "shape": L_SHAPE, "quantity": 1, "remnant": True} | STEEL | fields


def put(client, *sheets):
    client.call("POST", "/v1/stock", {"sheets": list(sheets)})


def job_from_stock(client, length, width):
    parts = [box("lid", length, width) | STEEL]
    return client.finish({"parts": parts, "fromStock": True, "options": {"moveLimit": 10}})


def test_remnants_are_paged_found_and_corrected_without_losing_a_change(page, server):
    client = Client(server)
    put(client, PLATE, *(remnant(f"R-{i:02}", place=f"<i>Bay {i}") for i in range(40)))
    page.open(server, "stock")
    page.click("#stock-remnants .steps button:last-child")
    page.wait_for("#stock-remnants", "R-39")
    assert len(page.all(".gallery li")) == 4

    page.type("[name=text]", "r-07")
    wait_until(lambda: len(page.all(".gallery li")) == 1, "the search")
    assert "<i>Bay 7" in page.text(".gallery")
    page.type("[name=text]", "plate")
    page.click("#stock-sheets .item")
    page.type("dialog [name=quantity]", 9)
    put(client, PLATE | {"quantity": 5})
    page.click("#save-item")
    page.find("dialog .notice.error")
    assert stock(server)["plate"] == (5, 0)

    page.driver.refresh()
    page.click("#stock-sheets .item")
    page.type("dialog [name=quantity]", 9)
    page.click("#save-item")
    page.wait_for("#history", "+4")
    page.click(".gallery .item")
    page.click("#remove-item")
    answer(page, "R-00").accept()
    page.wait_for("#stock-remnants h2", "39")


def test_a_list_asks_its_questions_and_asks_before_it_replaces_stock(page, server, tmp_path):
    page.open(server, "stock")
    load_list(page, tmp_path, "id,length,width,on hand\nboard,96,48,3\n")
    page.find("#stock-questions")
    assert stock(server) == {}
    page.click("#stock-questions button")
    page.wait_for("#loaded", "1 kind added")

    load_list(page, tmp_path, STOCK_LIST)
    answer(page, "replace the kinds").dismiss()
    assert stock(server) == {"board": (3, 0)}


def test_stock_that_the_browser_kept_is_offered_and_not_lost(page, server):
    put(Client(server), PLATE)
    unset = {"cost": 0, "fixed": [], "clamps": [], "length": 0, "width": 0}
    usual = [unset | PLATE | {"width": 1250, "quantity": 0}, unset | PLATE | {"id": "mine"}]
    aside = unset | remnant("R-1", remnantKey="job R-1", shape=L_SHAPE | {"holes": []})
    page.open(server)
    script = (
        "localStorage['nestd.stock'] = arguments[0]; localStorage['nestd.remnants'] = arguments[1]"
    )
    page.run(script, json.dumps({"sheets": usual}), json.dumps([aside]))
    page.open(server, "stock")
    page.click("#handover li:nth-child(2) input")
    page.click("#hand-over")

    page.wait_for("#loaded", "2 kinds added")
    assert stock(server) == {"plate": (2, 0), "plate-2": (0, 0), "R-1": (1, 0)}
    assert "as needed" in page.text("#stock-sheets")
    assert [line.text.split()[0] for line in page.all("#handover li")] == ["mine"]
    page.open(server, "new")
    assert page.find("[name=stock]:checked").get_attribute("value") == "stock"
    page.click("label:has([value=sheets])")
    assert values(page, "sheet-id") == ["plate", "mine"]


def test_a_job_whose_stock_has_gone_says_so_and_is_nested_again(page, server):
    client = Client(server)
    put(client, PLATE, remnant("R-1"))
    first, second = (job_from_stock(client, 300, 200) for _ in range(2))
    page.open(server, f"jobs/{second}")
    page.find("#reserve")
    client.call("POST", f"/v1/jobs/{first}/reserve", {})

    page.click("#reserve")
    page.wait_for("#floor .notice", "R-1: it needs 1")
    again = nested(page, server, "#nest-again")

    assert [layout["sheetId"] for layout in again["result"]["layouts"]] == ["plate"]
    page.click("#reserve")
    page.click("#release")
    wait_for_stages(page, ["Planned"])
    assert stock(server) == {"plate": (2, 0), "R-1": (1, 1)}


def test_a_reserved_job_is_improved_on_its_own_sheets_and_copied_as_new_work(page, server):
    client = Client(server)
    put(client, PLATE | {"quantity": 1})
    first = job_from_stock(client, 300, 200)
    page.open(server, f"jobs/{first}")
    page.click("#reserve")
    wait_for_stages(page, ["Reserved"])

    better = nested(page, server, "#improve")
    page.click("#reserve")
    wait_for_stages(page, ["Reserved"])
    assert better["result"]["unplaced"] == [] and client.job(first)["stage"] == "STAGE_REPLACED"

    put(client, PLATE | {"id": "new"})
    edit_a_copy(page)
    copy = start(page, server)
    assert "continues" not in copy["request"] and copy["result"]["layouts"][0]["sheetId"] == "new"


def test_a_read_only_token_sees_all_and_is_offered_no_change(page, tmp_path):
    with Nestd("--threads=1", f"--token-file={token_file(tmp_path)}") as server:
        client = Client(server, WRITER)
        put(client, PLATE, remnant("R-1"))
        job_id = job_from_stock(client, 1500, 900)
        client.call("POST", f"/v1/jobs/{job_id}/reports", {"layouts": [0]})
        page.open(server)
        page.run("sessionStorage['nestd.token'] = arguments[0]", READER)
        page.open(server, f"jobs/{job_id}")
        page.driver.refresh()
        page.wait_for("#reports", "Sheet 1 cut")
        assert not page.all("#floor button, #floor input")

        page.open(server, "stock")
        page.wait_for("#history", "Cut")
        assert [each.text for each in page.all(".heading button")] == ["Export", "Labels"]
        page.click(".gallery .item")
        assert not page.all("dialog input, #save-item, #remove-item")
        page.click("#item-label")
        assert b"<article>" in page.download("html", "#download-labels")


@pytest.fixture
def phone(page):
    page.resize(360, 740)
    yield page
    page.resize(1440, 900)


def test_the_views_fit_a_phone(phone, server):
    client = Client(server)
    put(client, PLATE, remnant(80 * "R", heat=80 * "H"))
    phone.open(server, f"jobs/{job_from_stock(client, 300, 200)}")
    phone.find("#reserve")
    assert not overflows(phone)
    phone.open(server, "stock")
    phone.find(".gallery")
    assert not overflows(phone)


def test_dates_and_values_are_asked_about_edited_and_shown(form, server):
    header = "part,quantity,length,width,due,value\n"
    drop(form, {"parts.csv": f"{header}lid,2,300,200,03/04/2027,12.5\n".encode()})
    form.click("[data-answer='dates=month-first']")
    wait_until(lambda: values(form, "due") == ["2027-03-04"], "the answer to be taken")
    form.type("[name=value]", 20)

    job = start(form, server)

    assert [(part["due"], part["value"]) for part in job["request"]["parts"]] == [
        ("2027-03-04", 20)
    ]
    assert form.text("#value") == "40" and "4 Mar 2027" in form.text("#dates")

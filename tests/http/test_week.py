"""A shop's week in the page: from a stock list through a rush order and a recut to the bookings."""

import csv
from collections import Counter

import pytest

from tests.e2e.support import placements
from tests.http.planner import chromium, drop, page, server, settle, start
from tests.http.printing import printed, scanned
from tests.http.shop import (
    STOCK_LIST,
    load_list,
    nested,
    report,
    send_report,
    stages,
    stock,
    take_back,
    wait_for_stages,
)
from tests.http.support import Client

__all__ = ["chromium", "page", "server"]

HEADER = "order,part,quantity,length,width,material,thickness,due\n"
ORDER = f"""{HEADER}B-2210,door,5,950,470,S355,3,8 Jan 2027
A-1042,lid,8,480,470,S355,3,05.01.2027
"""
RUSH = f"{HEADER}C-7,lid,2,300,200,S355,3,2027-01-06\nC-8,tab,1,60,40,S355,3,\n"


def copies_on(job, layouts):
    chosen = {"layouts": [job["result"]["layouts"][index] for index in layouts]}
    return Counter(placement["partId"] for placement in placements(chosen))


def ordered(job):
    return Counter({part["id"]: part["quantity"] for part in job["request"]["parts"]})


def table(content):
    return list(csv.DictReader(content.decode("utf-8-sig").splitlines()))


def test_the_week(page, server, tmp_path):
    # Monday: the stock is loaded, and the week's order is nested from it and reserved.
    page.open(server, "stock")
    load_list(page, tmp_path, STOCK_LIST)
    page.wait_for("#stock-sheets", "H-77120")
    page.open(server, "new")
    drop(page, {"week.csv": ORDER.encode()})
    page.wait_for("#available", "S355 3 mm: 6 sheets")
    monday = start(page, server)
    sheets = len(monday["result"]["layouts"])
    assert sheets >= 3 and monday["result"]["layouts"][0]["due"] == "2027-01-05"
    page.wait_for("#dates", "5 Jan 2027")
    page.click("#reserve")
    wait_for_stages(page, sheets * ["Reserved"])
    assert stock(server) == {"plate": (6, sheets)}
    page.click("#labels")
    labels = page.download("html", "#download-labels")

    # Tuesday: the first sheet is cut, with two lids spoilt. The last is reported by mistake.
    spoilt = min(2, copies_on(monday, [0])["lid"])
    report(page, 1, lid=spoilt)
    after_the_first = stock(server)
    report(page, sheets)
    assert stock(server)["plate"] == (4, sheets - 2)
    take_back(page, f"Sheet {sheets} cut")
    wait_for_stages(page, ["Cut"] + (sheets - 1) * ["Reserved"])
    assert stock(server) == after_the_first
    assert not page.all("#improve, #adjust, .adjusts")

    # Wednesday: a rush order joins what is still to be made, and takes over the uncut sheets.
    page.click("#rush")
    settle(page)
    drop(page, {"rush.csv": RUSH.encode()})
    wednesday = start(page, server)
    owed = ordered(monday) - copies_on(monday, [0]) + Counter(lid=spoilt)
    assert ordered(wednesday) == owed + Counter({"lid-2": 2, "tab": 1})
    dues = {part["id"]: part["due"] for part in wednesday["request"]["parts"]}
    assert dues["lid-2"] == "2027-01-06" and dues["tab"] == min(dues.values()) != ""
    page.click("#reserve")
    page.wait_for("#standing", "Reserved")
    page.click("#floor .link")
    wait_for_stages(page, ["Cut"] + (sheets - 1) * ["Replaced"])
    page.click("#floor .link")
    page.wait_for("#standing", "Reserved")

    # Thursday: all is cut. A rush part then turns out spoilt, and is cut again from a remnant.
    report(page)
    assert set(stages(page)) == {"Cut"}
    page.click("#spoil")
    send_report(page, {"lid-2": 1})
    page.wait_for("#standing", "1 part to make")
    recut = nested(page, server, "#nest-rest")
    (remnant,) = recut["result"]["sheets"]
    assert ordered(recut) == {"lid-2": 1}
    assert remnant["sheetId"].startswith("R-") and remnant["heat"] == "H-77120"
    report(page)
    page.wait_for("#standing", "0 parts to make")

    # Friday: the bookings. What has left the stock is parts and scrap.
    figures = table(page.download("csv"))
    assert [row["due"] for row in figures if row["row"] == "date"] == ["2027-01-06"]
    page.open(server, "stock")
    page.wait_for("#history", remnant["sheetId"])
    left = stock(server)
    assert remnant["sheetId"] not in left and all(reserved == 0 for _, reserved in left.values())
    assert len(page.all(".gallery .thumbnail path")) == len(left) - 1
    exported = {row["id"] for row in table(page.download("csv", "#export-stock"))}
    assert set(left) <= exported and remnant["sheetId"] not in exported
    used = 0
    for job, layouts in ((monday, [0]), (wednesday, None), (recut, None)):
        for index in layouts or range(len(job["result"]["layouts"])):
            pattern = job["result"]["patterns"][job["result"]["layouts"][index]["pattern"] - 1]
            used += (pattern["totals"]["partMass"] + pattern["totals"]["scrapMass"]) / pattern[
                "count"
            ]
    items = Client(server).call("GET", "/v1/stock")["items"]
    on_hand = sum(item["mass"] * item["sheet"]["quantity"] for item in items)
    assert on_hand + used == pytest.approx(6 * 2 * 3 * 7.85)

    (codes,) = scanned(printed(page, labels, tmp_path), rows=8)
    assert Counter(codes) == ordered(monday) + Counter(
        r["id"] for r in monday["result"]["remnants"]
    )

"""Labels are printed by Chromium, and their barcodes are decoded from the print."""

import base64

import pytest

import nestd
from nestd import api
from tests.e2e.support import box, load, nestctl, save
from tests.http.planner import chromium, page, server
from tests.http.printing import printed, scanned, words
from tests.http.support import Client

__all__ = ["chromium", "page", "server"]

IDS = ["lid", "Tür <b>&amp; 门", "BRACKET-WIDE-2210_" + 6 * "0123456789"]


@pytest.fixture
def nested(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    facts = {"order": "A-1042", "due": "2027-01-04", "material": "S355", "thickness": 6}
    parts = [
        box(name, 100, 80, quantity) | facts for name, quantity in zip(IDS, (23, 1, 1), strict=True)
    ]
    sheet = {"id": "plate", "length": 1500, "width": 400, "heat": "H-77120"}
    save("job.json", {"parts": parts, "sheets": [sheet], "options": {"moveLimit": 10}})
    nestctl("nest", "job.json", "--out", "result.json")
    return load("result.json")


def labels(tmp_path, *flags):
    nestctl("export", "job.json", "result.json", "--labels", "out.html", *flags)
    return (tmp_path / "out.html").read_bytes()


def test_every_copy_and_remnant_has_a_label_that_scans(page, nested, tmp_path):
    remnants = [remnant["id"] for remnant in nested["remnants"]]
    assert remnants

    pdf = printed(page, labels(tmp_path), tmp_path)

    first, second = scanned(pdf, rows=8)
    assert first == sorted(23 * ["lid"] + IDS[1:2])
    assert second == sorted(IDS[2:] + remnants)
    assert "lid Order A-1042 Due 2027-01-04 S355 6 mm Heat H-77120" in words(pdf)[0]
    assert "Sheet 1 · No. 1 · 23 of 23" in words(pdf)[0] and "<b>&amp;" in words(pdf)[0]
    assert "Remnant of sheet 1" in words(pdf)[1]


@pytest.mark.parametrize(("paper", "pages"), [("letter", 1), ("roll", 3), ("roll:62x29", 3)])
def test_nothing_is_cut_off_on_any_paper(page, nested, tmp_path, paper, pages):
    html = labels(tmp_path, "--label-paper", paper, "--label-stacks", "--label-only", "parts")

    pdf = printed(page, html, tmp_path)

    codes = scanned(pdf)
    assert len(codes) == pages and sorted(code for own in codes for code in own) == sorted(IDS)
    assert "23 pieces of 23" in words(pdf)[0]
    clipped = """return [...document.querySelectorAll("article > div, p")].filter(
      (e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1).length"""
    assert page.run(clipped) == 0


def test_stock_is_labelled_without_a_job(page, server, tmp_path):
    sheet = api.Sheet(id="R-1", length=900, width=400, place="Rack 2", remnant=True)
    with nestd.Client(server.address) as client:
        pdf = printed(page, client.export_labels([sheet], paper="roll").content, tmp_path)
        tiny = client.export_labels(
            [api.Sheet(id=200 * "x", length=9, width=9)], length=40, height=20
        )
    assert scanned(pdf) == [["R-1"]] and "900 × 400 mm Place Rack 2" in words(pdf)[0]
    assert "too fine to scan" in tiny.warnings[0]


def test_some_sheets_keep_their_numbers_and_bad_options_are_refused(server):
    job = {"parts": [box("lid", 99, 99, 3)], "sheets": [{"id": "s", "length": 100, "width": 100}]}
    client = Client(server)
    job_id = client.finish(job | {"options": {"moveLimit": 10}})

    def export(**fields):
        return client.send(
            "POST", "/v1/layouts/export", {"jobId": job_id, "format": "labels"} | fields
        )

    html = base64.b64decode(export(labels={"layouts": [1]}).json["files"][0]["content"]).decode()
    assert html.count("<article>") == 1 and "Sheet 2 · No. 1 · 2 of 3" in html
    for fields, cause in [
        ({"labels": {"layouts": [3]}}, "the result has 3 layouts"),
        ({"labels": {"paper": "a3"}}, "a4, letter or roll"),
        ({"labels": {"length": 300, "height": 50}}, "from 40 by 20 to 210 by 297"),
        ({"labels": {"length": 70}}, "70 by 0 mm"),
        ({"labels": {"omitParts": True}}, "no part or remnant"),
        ({"labels": {"sheets": job["sheets"]}}, "with no job"),
        ({"labels": {"paper": "a4"}, "format": "dxf"}, "apply only to"),
    ]:
        reply = export(**fields)
        assert reply.status == 400 and cause in reply.json["error"]["message"]

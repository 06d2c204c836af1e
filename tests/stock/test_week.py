"""The week in docs/stock.md, in Python and with nestctl, and nestctl's other commands for stock."""

import csv
import json
import os
import re
import sys

import pytest

from nestd import api
from tests.e2e.support import NESTCTL, box, load, nestctl, run, save
from tests.server.nestd_process import ROOT
from tests.stock.support import MATERIAL, STEEL, sheet


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.symlink(ROOT / "examples", "examples")


def rows_of(path):
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("language", ["python", "bash"])
def test_the_week_makes_every_copy_and_its_mass_balances(shop, language):
    page = (ROOT / "docs/stock.md").read_text()
    program = "".join(re.findall(rf"```{language}\n(.*?)```", page, re.S))
    assert "127.0.0.1:50051" in program
    program = program.replace("127.0.0.1:50051", shop.server.address)
    paths = {"PYTHONPATH": str(ROOT / "client/python/src"), "PATH": f"{NESTCTL.parent}:/bin"}
    run(*([sys.executable, "-c"] if language == "python" else ["bash", "-ec"]), program, env=paths)

    recut, wednesday, monday = (shop.get_job(job.job_id) for job in shop.list_jobs())
    stages = [job.stage for job in (monday, wednesday, recut)]
    assert stages == [api.STAGE_REPLACED, api.STAGE_CUT, api.STAGE_CUT]
    made = mass_cut = 0
    for job in (monday, wednesday, recut):
        progress = shop.get_cut_progress(job.job_id)
        made += sum(part.cut - part.scrapped for part in progress.parts)
        patterns = {each.pattern: each for each in job.result.patterns}
        for layout, stage in zip(job.result.layouts, progress.layouts, strict=True):
            pattern = patterns[layout.pattern]
            if stage == api.STAGE_CUT:
                mass_cut += (pattern.totals.part_mass + pattern.totals.scrap_mass) / pattern.count
    ordered = rows_of("examples/day.csv") + rows_of("examples/rush.csv")
    assert made == sum(int(row["quantity"]) for row in ordered)

    delivered = 7850 * (12 * 2 * 0.0015 + 6 * 2 * 0.006 + 2 * 0.006)
    items = list(shop.list_stock())
    assert sum(item.available * item.mass for item in items) + mass_cut == pytest.approx(delivered)
    assert shop.load_stock("stock.csv").unchanged == len(items)


@pytest.fixture
def ctl(shop):
    shop.put_stock([sheet(cost=100), sheet("spare\x1b[2J", 1, thickness=8)], materials=[MATERIAL])
    save("job.json", {"parts": [box("door", 600, 450, 3) | STEEL], "options": {"generations": 1}})
    address = {"NESTCTL_SERVER": shop.server.address}
    return lambda *words, **options: nestctl(*words, env=address, **options)


def test_a_saved_job_checks_against_its_sheets_and_nests_again_from_the_stock_of_the_day(shop, ctl):
    clamp = ["--clamp", "0,0,50x50"]
    ctl("nest", "job.json", "--from-stock", *clamp, "--save-job", "saved.json", "--out", "a.json")
    assert [(s["quantity"], len(s["clamps"])) for s in load("saved.json")["sheets"]] == [(5, 1)]
    ctl("put", "--count", "plate:2")
    ctl("check", "saved.json", "a.json")
    ctl("nest", "saved.json", "--save-job", "again.json", "--out", "b.json", expect=3)
    assert [(s["quantity"], len(s["clamps"])) for s in load("again.json")["sheets"]] == [(2, 1)]

    first = list(shop.list_jobs())[-1].job_id
    assert f"nestctl submit --rest-of {first}" in ctl("get", first).stderr
    assert "2 available" in ctl("reserve", first, expect=1).stderr
    ctl("import", "saved.json", "--sheet", "1000x500", "--out", "own.json")
    assert not load("own.json").get("fromStock") and load("own.json")["sheets"][0]["clamps"]


def test_people_count_sheets_from_1_and_hear_of_a_report_that_counted_once(shop, ctl):
    job = ctl("submit", "job.json", "--from-stock").stdout.strip()
    ctl("watch", job)
    assert "cut: sheets 1-2" in ctl("cut", job, "1", "2..2", "--spoilt", "door:1").stdout
    assert "--report-id" in ctl("cut", job, "1-2", "--spoilt", "door:1").stderr
    assert "no sheet 4" in ctl("cut", job, "4", expect=2).stderr
    ctl("cut", job, "0", expect=2)
    assert "Still to be made: 2 parts" in ctl("progress", job).stdout
    ctl("nest", "--rest-of", job, "--keep-layouts", "--out", "recut.json")
    assert len(load("recut.json")["layouts"]) == 1

    doubtful = save("count.csv", "length,width,quantity\n2000,1000,some\n")
    assert "--accept BAD_ROWS:count.csv" in ctl("put", doubtful, expect=2).stderr
    listed = ctl("stock").stdout
    assert "\x1b" not in listed and listed.count(" remnant ") == 2
    found = json.loads(ctl("stock", "--kind", "sheets", "--thickness", "5", "--json").stdout)
    assert [item["available"] for item in found["items"]] == [3]
    assert len(ctl("history", "--job", job).stdout.splitlines()) == 1 + 3

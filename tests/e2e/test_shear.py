"""Plans for a shear or a saw, from the flags to the cuts that an operator follows."""

import csv
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import nestd
from tests.e2e.support import NESTCTL, box, environment, load, nestctl, run, save
from tests.server.nestd_process import ROOT

OUTSIDE_CHECK = ROOT.parent / "shared/check_layout.py"
BLANKS = ROOT / "examples/blanks.csv"
SIZES = {"door": (720, 450), "side": (560, 720), "shelf": (560, 380), "plinth": (900, 100)}
QUANTITIES = {"door": 4, "side": 2, "shelf": 3, "plinth": 2}


def follow(steps, sheet, blade, longest):
    """Cuts as an operator does, who knows only turns and gauges. A piece is held as its depth from
    the gauge and its length along the blade. Returns all that is left."""
    pieces = {0: sheet}
    for number, (piece, turn, gauge) in enumerate(steps, 1):
        depth, length = pieces[piece][:: -1 if turn % 180 else 1]
        assert 0 < gauge < depth and length <= longest
        pieces[number], pieces[piece] = (gauge, length), (depth - gauge - blade, length)
    return Counter(tuple(sorted(round(side, 3) for side in size)) for size in pieces.values())


def blanks_among(pieces):
    return {name: pieces[tuple(sorted(size))] for name, size in SIZES.items()}


@pytest.mark.parametrize(("blade", "longest"), [(0, 9999), (4.4, 1700)])
def test_following_the_csv_or_the_report_gives_exactly_the_parts(blade, longest):
    flags = ["--spacing", blade, "--trims", "10,10,3,3", "--max-cut", longest, "--stages", 3]
    outputs = ["--out", "cuts.csv", "--out", "report.html", "--out", "result.json"]
    done = nestctl(
        "nest", "--parts", BLANKS, "--sheet", "3000x1250", *flags, "--moves", 3000, *outputs
    )
    (layout,) = load("result.json")["layouts"]
    assert f"{len(layout['cuts'])} cuts" in done.stdout

    with Path("cuts.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file, strict=True) if row["row"] == "cut"]
    steps = [(int(row["piece"]), int(row["turn"]), float(row["gauge"])) for row in rows]
    assert blanks_among(follow(steps, (3000, 1250), blade, longest)) == QUANTITIES
    named = [row[f"{end}_id"] for row in rows for end in ("behind", "front") if row[end] == "part"]
    assert Counter(named) == QUANTITIES

    report = Path("report.html").read_text()
    table = re.search(r'<table class="cuts">.*?</table>', report, re.S)[0]
    printed, piece = [], 0
    for row in re.findall(r"<tr>(<td>.*?)</tr>", table):
        _, take, turn, gauge, *_ = re.findall(r"<td.*?>(?:<b>)?(.*?)(?:</b>)?</td>", row)
        piece = int(taken[1]) if (taken := re.match(r"Piece (\d+)", take)) else piece
        printed.append((piece, {"": 0, "↺ 90°": 90, "180°": 180, "↻ 90°": -90}[turn], float(gauge)))
    assert printed == steps
    assert "ierce" not in report


def test_the_blade_must_be_stated():
    done = nestctl(
        "nest",
        "--parts",
        BLANKS,
        "--sheet",
        "3000x1250",
        "--guillotine",
        "--out",
        "a.csv",
        expect=2,
    )
    assert "--spacing" in done.stderr


def small_job():
    parts = [box("=a<b>", 40, 30, 2), box("b", 25, 20, 3)]
    return {"parts": parts, "sheets": [{"id": "s", "length": 200, "width": 70}], "guillotine": {}}


def test_check_replays_the_cuts_and_export_finds_those_that_are_missing():
    nestctl("nest", save("job.json", small_job()), "--moves", 500, "--out", "result.json")
    result = load("result.json")
    cuts = result["layouts"][0]["cuts"]
    cuts[-1]["gauge"] += 1
    said = nestctl("check", "job.json", save("wrong.json", result), expect=1)
    assert f"cut {len(cuts)} must run from" in said.stdout + said.stderr

    del result["layouts"][0]["cuts"]
    nestctl("export", "job.json", save("bare.json", result), "--out", "a.csv", "--out", "a.html")
    assert Path("a.csv").read_text().count("\ncut,") == len(cuts)
    assert ',part,"\'=a<b>"' in Path("a.csv").read_text()
    assert "=a<b>" not in Path("a.html").read_text()


def test_an_offcut_is_stock_for_the_next_sheared_job():
    job = small_job() | {"spacing": 3, "remnants": {"minLength": 40}}
    nestctl("nest", save("job.json", job), "--moves", 500, "--out", "first.json")
    (layout,) = load("first.json")["layouts"]
    assert layout["cropLines"] == [] and len(layout["remnants"]) == 1
    nestctl("nest", "job.json", "--remnant", "first.json", "--moves", 500, "--out", "next.json")
    assert load("next.json")["layouts"][0]["sheetId"] == load("first.json")["remnants"][0]["id"]


def test_a_server_offers_only_the_stock_that_can_be_sheared_and_keeps_the_guillotine(server):
    stepped = nestd.part("", [(0, 0), (90, 0), (90, 40), (50, 40), (50, 60), (0, 60)]).shape
    with nestd.Client(server.address) as client:
        client.put_stock(
            [
                nestd.api.Sheet(id="stepped", shape=stepped, quantity=1, cost=1),
                nestd.api.Sheet(id="whole", length=100, width=60, quantity=5, cost=9),
            ]
        )
        parts = [nestd.rectangle("a", 45, 55, 3)]
        job = nestd.job(
            parts, from_stock=True, guillotine={"stages": 2}, options={"move_limit": 99}
        )
        ended = client.wait_job(client.submit_job(job).job_id)
        assert [layout.sheet_id for layout in ended.result.layouts] == ["whole", "whole"]
        assert [cut.gauge for cut in ended.result.layouts[1].cuts] == [45, 55]
        client.report_cut(ended.job_id, [0])
        rest = client.wait_job(client.submit_remainder(ended.job_id).job_id)
        assert [len(layout.cuts) for layout in rest.result.layouts] == [2]

        job.options.algorithm, job.options.move_limit = nestd.api.ALGORITHM_IGAA, 0
        with pytest.raises(nestd.NestError, match="IGAA does not apply to a guillotine"):
            client.submit_job(job)


@pytest.mark.skipif(not OUTSIDE_CHECK.exists(), reason="needs ../shared/check_layout.py")
@pytest.mark.parametrize("seed", range(12))
def test_random_jobs_pass_a_checker_that_shares_no_code_with_ours(seed):
    draw = random.Random(seed)

    def maybe(most):
        return round(draw.uniform(0, most), 2) if draw.random() < 0.4 else 0

    parts = [
        box(str(i), draw.uniform(30, 600), draw.randint(30, 400), draw.choice([1, 3, 20]))
        | {"rotations": draw.choice([[0], [0, 90], [0, 30]]), "priority": draw.randint(0, 1)}
        | {"clearance": maybe(4), "fillerQuantity": int(maybe(9)), "value": maybe(50)}
        for i in range(draw.randint(1, 9))
    ]
    sheets = [
        {"id": str(i), "length": draw.randint(700, 1600), "width": 600, "quantity": int(maybe(5))}
        for i in range(draw.randint(1, 3))
    ]
    trims = {side: maybe(15) for side in ("left", "right", "bottom", "top")}
    rules = {"stages": seed % 5, "trims": trims, "maxCutLength": draw.choice([0, 650])}
    job = {"parts": parts, "sheets": sheets, "guillotine": rules, "spacing": maybe(5)}
    job |= {"margin": maybe(5), "patternCost": maybe(3e5), "options": {"moveLimit": 4000}}
    command = [NESTCTL, "nest", save("job.json", job), "--out", "result.json"]
    assert subprocess.run(command, capture_output=True, env=environment()).returncode in (0, 3)
    run(sys.executable, OUTSIDE_CHECK, "job.json", "result.json")

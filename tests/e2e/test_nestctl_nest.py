"""`nestctl nest`, `check` and `export`, with the service in process."""

import os
import pty
import signal
from pathlib import Path

import pytest

from tests.e2e.support import (
    PATIENCE,
    awkward_job,
    box,
    load,
    nestctl,
    placements,
    read_until,
    save,
    start_nestctl,
)
from tests.server.nestd_process import ROOT

QUICK = ("--algorithm", "igaa", "--generations", 1)


@pytest.fixture
def tiles():
    return save("job.json", {"parts": [box("tile", 10, 10, 8)], "strip": {"width": 20}})


def test_writes_each_format_and_a_summary(tiles):
    outputs = ["r.json", "r.svg", "r.DXF", "r.html"]
    done = nestctl("nest", tiles, *QUICK, *(f"--out={name}" for name in outputs))
    assert load("r.json")["layouts"][0]["length"] == pytest.approx(40, abs=1e-3)
    assert "Placed 8 parts on a strip of length 40" in done.stdout
    assert "<svg" in Path("r.svg").read_text() and "<html" in Path("r.html").read_text()
    assert Path("r.DXF").read_text().split()[-1] == "EOF"
    assert sorted(os.listdir()) == sorted([tiles, *outputs])


def test_the_example_nests_and_passes_the_check():
    example = ROOT / "examples" / "automotive.json"
    nestctl("nest", example, *QUICK, "--time", PATIENCE, "--out", "r.json")
    assert "No faults" in nestctl("check", example, "r.json").stdout


def test_a_dash_leaves_stdout_to_the_result(tiles):
    done = nestctl("nest", "/dev/stdin", *QUICK, "--out", "-", input=Path(tiles).read_text())
    assert len(placements(load(save("r.json", done.stdout)))) == 8


def test_parts_left_over_exit_3_with_the_reason():
    job = {"parts": [box("ok", 5, 5), box("beam\x1b[2J", 50, 50, 2)], "strip": {"width": 20}}
    done = nestctl("nest", save("job.json", job), *QUICK, "--out", "r.json", expect=3)
    assert load("r.json")["unplaced"][0]["reason"] == "UNPLACED_REASON_TOO_LARGE"
    assert r"2 of beam\x1b[2J (too large" in done.stdout
    assert "warning: 2 parts left over" in done.stderr


def test_one_dxf_a_sheet_and_a_note_of_the_removed_ones(tiles):
    flags = (*QUICK, "--out", "cut.dxf", "--dxf-per-sheet")
    nestctl("nest", tiles, "--sheet", "20x10", *flags)
    assert sorted(map(str, Path().glob("cut*"))) == [f"cut-00{n}.dxf" for n in (1, 2, 3, 4)]
    assert "removed 2 cut files" in nestctl("nest", tiles, "--sheet", "20x20", *flags).stderr
    done = nestctl("nest", "cut-002.dxf", "--sheet", "20x20", *flags, expect=2)
    assert "cut-002.dxf: this output would replace an input" in done.stderr


def test_a_remnant_goes_back_as_stock(tiles):
    nestctl("nest", tiles, "--sheet", "100x20", *QUICK, "--out", "first.json")
    nestctl("nest", tiles, "--remnant", "first.json", *QUICK, "--out", "second.json")
    result = load("second.json")
    (remnant,) = load("first.json")["remnants"]
    assert [layout["sheetId"] for layout in result["layouts"]] == [remnant["id"]]
    assert min(each["x"] for each in placements(result)) < 0.01


def test_a_remnant_beside_priced_sheets_costs_its_area_or_its_own_price(tiles):
    nestctl("nest", tiles, "--sheet", "100x20", *QUICK, "--out", "first.json")
    first = load("first.json")["remnants"][0]["id"]
    for remnant, sheet, cost in [("", first, 18), (":5", first, 5), (":200", "600x20", 180)]:
        stock = ["--sheet", "600x20::180", "--remnant", "first.json" + remnant]
        nestctl("nest", tiles, *stock, *QUICK, "--out", "second.json")
        result = load("second.json")
        assert [layout["sheetId"] for layout in result["layouts"]] == [sheet]
        assert result["cost"] == pytest.approx(cost, rel=1e-4)


def test_the_summary_leads_with_net_utilization_and_patterns_can_be_priced(tiles):
    stock = ["--sheet", "30x20::1", "--moves", 3000, "--out", "r.json"]
    said = nestctl("nest", tiles, *stock).stdout
    assert "on 2 sheets (the fewest possible): net utilization 100.00%, 66.67% of whole" in said
    assert [layout["pattern"] for layout in load("r.json")["layouts"]] == [1, 2]
    nestctl("nest", tiles, *stock, "--pattern-cost", 1)
    assert [layout["pattern"] for layout in load("r.json")["layouts"]] == [1, 1]


def test_a_warm_start_may_replace_its_own_file_and_is_no_worse():
    job = save("job.json", awkward_job())
    nestctl("nest", job, "--moves", 3000, "--out", "r.json")
    before = load("r.json")["utilization"]
    nestctl("nest", job, *QUICK, "--warm-start", "r.json", "--out", "r.json")
    assert load("r.json")["utilization"] >= before - 1e-9


def test_a_seed_and_a_move_limit_repeat_exactly():
    job = save("job.json", awkward_job())
    for name in ("a.json", "b.json"):
        nestctl("nest", job, "--moves", 2000, "--seed", 7, "--out", name)
    assert load("a.json")["layouts"] == load("b.json")["layouts"]
    assert load("a.json")["stopReason"] == "STOP_REASON_MOVE_LIMIT"


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_the_best_layout(interrupt):
    job = save("job.json", awkward_job())
    with start_nestctl("nest", job, "--time", PATIENCE, "--out", "r.json") as process:
        read_until(process.stderr, "utilization")
        process.send_signal(interrupt)
        assert process.wait(PATIENCE) == 0
    assert load("r.json")["stopReason"] == "STOP_REASON_CANCELLED"
    nestctl("check", job, "r.json")


def test_a_terminal_gets_one_live_line(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = pty.openpty()
    job = save("job.json", awkward_job())
    with start_nestctl("nest", job, "--time", PATIENCE, "-o", "r.json", stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while shown.count(b"utilization") < 2:
            shown += os.read(screen, 4096)
        process.terminate()
        process.wait(PATIENCE)
    os.close(screen)
    assert b"\r\x1b[K[" in shown and b"\n" not in shown


def test_a_failed_output_does_not_lose_the_others(tiles):
    os.symlink("/dev/full", "full.svg")
    done = nestctl("nest", tiles, *QUICK, "--out", "full.svg", "--out", "r.json", expect=1)
    assert "full.svg: cannot write it: No space left" in done.stderr
    assert len(placements(load("r.json"))) == 8


def test_an_output_is_replaced_whole_through_its_link(tiles):
    Path(save("real.json", "old")).chmod(0o640)
    os.symlink("real.json", "link.json")
    with open("real.json") as reader:
        nestctl("nest", tiles, *QUICK, "--out", "link.json")
        assert reader.read() == "old"
    assert Path("link.json").is_symlink() and load("real.json")["layouts"]
    assert Path("real.json").stat().st_mode & 0o777 == 0o640


def test_check_names_faults_and_export_refuses_them(tiles):
    nestctl("nest", tiles, *QUICK, "--out", "r.json")
    nestctl("export", tiles, "r.json", "--out", "good.svg")
    result = load("r.json")
    placements(result)[1].update(placements(result)[0])
    save("r.json", result)
    assert "overlap" in nestctl("check", tiles, "r.json", expect=1).stdout
    assert "FAULT_KIND_OVERLAP" in nestctl("check", tiles, "r.json", "--json", expect=1).stdout
    nestctl("export", tiles, "r.json", "--out", "bad.dxf", expect=1)
    assert Path("good.svg").exists() and not Path("bad.dxf").exists()


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("job.json", "--out is required"),
        ("missing.json -o r.json", "missing.json: cannot read it: No such file"),
        (". -o r.json", "there is no DXF or SVG drawing to cut among the files"),
        ("job.json job.json -o r.json", "only one input may be a job file"),
        ("job.json:0 -o r.json", "the quantity must be a whole number above 0"),
        ("job.json:2000000000 -o r.json", "the quantity is too large"),
        ("job.json -o r.pdf", "ends in .json, .svg, .dxf, .nc, .html, .csv or .zip"),
        ("job.json -o ./job.json", "would replace an input"),
        ("job.json -o r.json -o ./r.json", "named twice"),
        ("job.json -o nowhere/r.json", "cannot write there"),
        ("job.json -o r.json --dxf-per-sheet", "need an --out FILE.dxf"),
        ("job.json -o r.json --time 0", "--time: the time must be above 0"),
        ("job.json -o r.json --time nan", "--time: expected a time"),
        ("job.json -o r.json --seed -1", "--seed: expected a whole number"),
        ("job.json -o r.json --spacing 1,5", "--spacing: expected a number"),
        ("job.json -o r.json --spacing -1", "spacing"),
        ("job.json -o r.json --sheet 3000", "--sheet: expected LENGTHxWIDTH"),
        ("job.json -o r.json --sheet 30x30 --strip 30", "excludes"),
        ("job.json -o r.json --rotations 0,half", "--rotations: expected degrees"),
        ("job.json -o r.json --algorithm best", "expected auto or igaa"),
        ("job.json -o r.json --igaa size=3", "there are: population"),
        ("job.json -o r.json --target 101", "--target: expected a utilization"),
        ("job.json -o r.json --units in", "apply to drawings"),
        ("job.json -o r.json --name Tr\udce4ger", "--name: the text is not UTF-8"),
        ("job.json -o r.json --tls", "need --server"),
        ("job.json -o r.json --tiem 3", "--tiem"),
    ],
)
def test_bad_usage_exits_2_and_writes_nothing(tiles, arguments, message):
    assert message in nestctl("nest", *arguments.split(), expect=2).stderr
    assert os.listdir() == [tiles]


def test_a_misspelt_field_is_named_with_a_suggestion():
    done = nestctl("nest", save("job.json", {"spaceing": 2}), "--out", "r.json", expect=2)
    assert "job.json" in done.stderr and '"spacing"' in done.stderr

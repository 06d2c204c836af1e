"""Machines, programs and prices, through nestctl, the service and the Python client."""

import csv
import json
import math
import os
import re
import shutil
import zipfile
from pathlib import Path
from urllib.request import urlopen

import ezdxf.path
import pytest

import nestd
from nestd import api
from tests.e2e.support import box, load, nestctl, run, save
from tests.server.nestd_process import ROOT

QUICK = ["--moves", 200, "--generations", 1, "--threads", 1]
MACHINES = ROOT / "examples/machines"
RS274 = os.environ.get("NESTD_RS274") or shutil.which("rs274")


def plate(name, quantity, **more):
    part = box(name, 100, 60, quantity) | more
    hole = [{"x": 20, "y": 30, "bulge": 1}, {"x": 40, "y": 30, "bulge": 1}]
    part["shape"]["holes"] = [{"points": hole}]
    part["marks"] = [{"path": {"points": [{"x": 60, "y": 10}, {"x": 60, "y": 50}]}}]
    return part


def two_thicknesses(**machine):
    """Its four thin plates fit one sheet only at their own spacing and margin."""
    table = [
        {"thickness": 1, "kerf": 0.2, "feed": 6000, "spacing": 2, "margin": 3},
        {"thickness": 10, "kerf": 1.5, "feed": 600, "spacing": 12, "margin": 15},
    ]
    return {
        "parts": [
            plate("thin", 4, thickness=1, order="A"),
            plate("thick", 2, thickness=10, order="B"),
        ],
        "sheets": [
            {"id": "one", "length": 208, "width": 128, "thickness": 1, "cost": 10},
            {"id": "ten", "length": 300, "width": 100, "thickness": 10, "cost": 50},
        ],
        "machine": {"leadIn": 3, "pierceSeconds": 0.5, "table": table} | machine,
    }


def nest(job, *arguments, **options):
    return nestctl("nest", save("job.json", job), *QUICK, *arguments, **options)


def names(pattern):
    return sorted(path.name for path in Path().glob(pattern))


def test_each_material_has_its_own_spacing_margin_and_feed():
    nest(two_thicknesses(), "--out", "result.json", "--out", "cut.nc")
    result = load("result.json")
    thin, thick = ([p["x"] for p in layout["placements"]] for layout in result["layouts"])
    assert sorted(thin) == pytest.approx([3, 3, 105, 105], abs=0.01)
    assert min(thick) >= 14.99 and max(thick) - min(thick) >= 111.99
    first, second = (Path(name).read_text() for name in names("*.nc"))
    assert "\nF6000\n" in first and "\nF600\n" in second

    result["layouts"][1]["placements"][0]["y"] = 5
    said = nestctl("check", "job.json", save("moved.json", result), expect=1).stdout
    assert "the margin of 15" in said


def test_parts_leave_room_for_the_cut_beside_a_clamp():
    sheet = {"length": 400, "width": 70, "clamps": [{"length": 50, "width": 70}]}
    job = {"parts": [plate("p", 1)], "sheets": [sheet], "spacing": 4, "machine": {"kerf": 2}}
    nest(job, "--out", "result.json", "--out", "cut.nc")
    assert load("result.json")["layouts"][0]["placements"][0]["x"] >= 51.99


def test_a_nest_replaces_the_programs_and_paths_of_an_earlier_one():
    outputs = ["--out", "cut.nc", "--out", "cut.dxf", "--out", "cut.path.dxf"]
    job = two_thicknesses()
    nest(job, *outputs, "--per-pattern")
    stems = ["cut-pattern-01-x1-1mm", "cut-pattern-02-x1-10mm"]
    assert names("cut*") == [stem + end for stem in stems for end in (".dxf", ".nc", ".path.dxf")]
    del job["parts"][0]
    nest(job, *outputs)
    assert names("cut*") == ["cut.dxf", "cut.nc", "cut.path.dxf"]


def test_the_result_the_path_and_the_archive_agree():
    rates = {"ratePerHour": 90, "setupCost": 30, "markup": 0.25, "travelFeed": 20000}
    job = two_thicknesses(**rates, marking=True, markPower=0.1)
    said = nest(job, "--out", "result.json", "--out", "all.zip").stdout
    result = load("result.json")
    totals = result["totals"]
    assert not totals["timeEstimated"] and totals["travelLength"] > 0
    assert totals["markLength"] == pytest.approx(6 * 40)
    assert totals["price"] == pytest.approx((60 + 30 + totals["cuttingSeconds"] / 40) * 1.25)
    assert f"Price: {totals['price']:.2f}" in said
    prices = [order["totals"]["price"] for order in result["orders"]]
    assert sum(prices) == pytest.approx(totals["price"])
    assert result["parts"][0]["unitPrice"] == pytest.approx(prices[0] / 4)

    zipfile.ZipFile("all.zip").extractall()
    assert len(names("nc/*.nc")) == len(names("path/*.path.dxf")) == len(names("dxf/*")) == 2
    assert all(f"<td>{price:.2f}</td>" in Path("report.html").read_text() for price in prices)
    rows = csv.DictReader(Path("figures.csv").read_text("utf-8-sig").splitlines())
    assert [float(row["price"]) for row in rows if row["row"] == "order"] == pytest.approx(prices)
    drawn = 0
    for file in Path("path").iterdir():
        for line in ezdxf.readfile(file).modelspace().query("*[layer!='NESTD_PATH_MARK']"):
            points = list(ezdxf.path.make_path(line).flattening(0.001))
            drawn += sum(map(math.dist, points, points[1:]))
    assert drawn == pytest.approx(totals["cutLength"], rel=1e-3)


@pytest.mark.parametrize(
    ("machine", "flags", "cause"),
    [
        (None, [], "a program needs a machine"),
        ({"table": [{"thickness": 1, "kerf": 1}]}, [], 'no kerf for "10 mm"'),
        ({"kerf": 1, "kind": "plasma", "marking": True}, [], "needs a markPower"),
        ({"kerf": 1, "programTemplate": "[begin]\n{id}"}, [], 'line 2: there is no value "id"'),
        ({"kerf": 1}, ["--dialect", "fanuc"], "expected linuxcnc, qtplasmac or grbl"),
    ],
)
def test_what_can_have_no_program_is_refused_before_the_search(machine, flags, cause):
    job = two_thicknesses() | {"machine": machine, "spacing": 4}
    assert cause in nest(job, "--out", "result.json", "--out", "cut.nc", *flags, expect=2).stderr
    assert not Path("result.json").exists()


def test_a_list_joins_a_machine_file_and_its_spacing_replaces_the_default():
    save("table.csv", "thickness,kerf,spacing,nozzle\n1.5,0.1,2,N1\n")
    save("laser.json", {"name": "Ours", "kerf": 0.4, "table": [{"thickness": 1.5, "kerf": 0.3}]})
    order = [ROOT / "examples/day.csv", ROOT / "examples/stock.csv"]
    done = nestctl(
        "import", *order, "--machine", "table.csv", "--machine", "laser.json", "-o", "job.json"
    )
    assert 'table.csv: these columns are not read: "nozzle"' in done.stderr
    job = load("job.json")
    assert "spacing" not in job and job["machine"]["spacing"] == 4
    assert job["machine"]["table"] == [{"thickness": 1.5, "kerf": 0.1, "spacing": 2}]


def test_a_stored_job_is_cut_by_a_machine_that_is_given_later(server):
    client = nestd.Client(server.address)
    job = two_thicknesses() | {"spacing": 12, "options": {"moveLimit": 200, "generations": 1}}
    machine = job.pop("machine")
    job["margin"] = 15
    job_id = client.submit_job(nestd.load_job(save("job.json", job))).job_id
    count = len(client.wait_job(job_id).result.layouts)

    def refusal(**options):
        with pytest.raises(nestd.NestError) as error:
            client.export_layout(job_id, api.EXPORT_FORMAT_PROGRAM, **options)
        return str(error.value)

    assert "needs a machine" in refusal()
    given = client.import_machine(save("machine.json", machine))
    assert "choose a layout" in refusal(machine=given)
    assert f"from 0 to {count - 1}" in refusal(machine=given, sheet=count)
    assert "the margin of 40" in refusal(machine=api.Machine(kerf=1, margin=40), sheet=0)
    (program,) = client.export_layout(
        job_id, api.EXPORT_FORMAT_PROGRAM, machine=given, sheet=count - 1, dialect=api.DIALECT_GRBL
    )
    assert program.name == "nest-pattern-02-x1-10mm.nc" and b"G1 M3 S1000" in program.content
    (file,) = client.export_layout(job_id, api.EXPORT_FORMAT_PATH_JSON, machine=given, sheet=0)
    path = json.loads(file.content)
    assert [step["kind"] for step in path["steps"]][:4] == ["travel", "pierce", "leadIn", "hole"]
    assert sum(step["seconds"] for step in path["steps"]) == pytest.approx(path["seconds"], 1e-4)


def example_programs(kind, dialect):
    machine = load(MACHINES / f"{kind}.json") | {"marking": True, "markPower": 0.5}
    sheet = {"length": 400, "width": 300}
    job = {"parts": [plate("p-1", 3, thickness=6)], "sheets": [sheet], "machine": machine}
    done = nest(job, "--out", "cut.nc", "--per-pattern", "--dialect", dialect, "--engrave-ids")
    assert "the machine is an example" in done.stderr
    return names("*.nc")


@pytest.mark.skipif(not RS274, reason="needs LinuxCNC's rs274, on the PATH or in $NESTD_RS274")
@pytest.mark.parametrize(("kind", "dialect"), [("laser", "linuxcnc"), ("plasma", "qtplasmac")])
def test_linuxcncs_interpreter_accepts_the_programs(kind, dialect):
    save("tools.tbl", "T0 P1\nT1 P2 X10 Y10\n")
    save("machine.ini", "[TRAJ]\nSPINDLES = 3\nLINEAR_UNITS = mm\n")
    for name in example_programs(kind, dialect):
        said = run(RS274, "-t", "tools.tbl", "-i", "machine.ini", "-g", name).stdout
        assert "ARC_FEED" in said and "PROGRAM_END" in said and "MESSAGE" not in said


def test_grbl_gets_only_what_its_manual_allows():
    number = r"-?\d+(\.\d+)?"
    known = rf"\([\w .,:+/-]*\)|((G(0|1|2|3|4|17|21|90|94)|M[235]|[XYZIJFSP]{number})( |$))+"
    for name in example_programs("waterjet", "grbl"):
        for line in Path(name).read_text("ascii").splitlines():
            assert len(line) < 80 and re.fullmatch(known, line), line


def test_a_program_is_downloaded_by_its_layout(server):
    client = nestd.Client(server.address)
    job = two_thicknesses() | {"options": {"moveLimit": 200, "generations": 1}}
    job["parts"][1]["material"] = job["sheets"][1]["material"] = 'Сталь "3"'
    job_id = client.submit_job(nestd.load_job(save("job.json", job))).job_id
    client.wait_job(job_id)
    query = "format=EXPORT_FORMAT_PROGRAM&layout=1&dialect=grbl"
    with urlopen(f"http://{server.addresses['http']}/v1/jobs/{job_id}/export?{query}") as response:
        name = response.headers.get_filename().encode("latin-1").decode()
        assert name == "nest-pattern-02-x1-Сталь__3_-10mm.nc"
        assert "\nF600\nG1 M3 S1000\n" in response.read().decode("ascii")

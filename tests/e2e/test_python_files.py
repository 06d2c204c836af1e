"""The Python client's job files and shapes, against the server and nestctl."""

import itertools
import json
import math
from pathlib import Path

import pytest
from google.protobuf import json_format
from shapely.geometry import LineString, MultiPolygon, box

import nestd
from nestd import api
from tests.e2e.support import NESTCTL, nestctl, save
from tests.http.support import Client

JOB = """// An order.
{"name": "Tür // not /* a */ comment \\" ", /* The stock,
in millimetres. */ "strip": {"width": "1e3"}, "request_id": null,
 "parts": [{"id": "a", "quantity": 4.0}], "options": {%s}}\x1a"""
OPTIONS = [
    *(f'"timeLimit": "{time}"' for time in ("10m", "1h30m", "1.5s", "250ms", ".5h", "0", "-2s")),
    *(f'"stall_time": {time}' for time in ('"10"', "10", '""', '"1d"', '"1 s"')),
    *(f'"algorithm": {name}' for name in ('"igaa"', '"Algorithm_Auto"', "2", '"best"')),
    '"seed": "18446744073709551615"',
    '"threads": 1, "threads": 2',
    '"moveLimit": 1, "move_limit": 2',
    '"thread": 1',
    '"threads": 1,',
]


def test_load_job_takes_what_the_server_takes(server):
    encodings = itertools.cycle(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
    taken = 0
    for options, encoding in zip(OPTIONS, encodings, strict=False):
        content = (JOB % options).replace("\n", "\r\n").encode(encoding)
        Path("job.json").write_bytes(content)
        reply = Client(server).send("POST", "/v1/requests/parse", content)
        if reply.status == 200:
            assert nestd.load_job("job.json") == json_format.Parse(reply.body, api.NestRequest())
            taken += 1
        else:
            with pytest.raises(ValueError, match="job.json: "):
                nestd.load_job("job.json")
    assert taken == 11


def test_a_guessed_code_page_is_told():
    Path("job.json").write_bytes((JOB % "").encode("cp1252"))
    with pytest.warns(UserWarning, match="windows-1252"):
        assert nestd.load_job("job.json").name.startswith("Tür")


def test_polygons_go_in_and_come_back_placed_without_a_server():
    frame = box(100, 100, 200, 180) - box(110, 110, 190, 170)
    disc = api.Shape(outer={"points": [{"x": 0, "bulge": 1}, {"x": 40, "bulge": 1}]})
    bitten = [{"x": 0, "bulge": -0.5}, {"x": 40}, {"x": 40, "y": 30}, {"y": 30}]
    parts = [
        nestd.part("frame", MultiPolygon([frame]), 2, rotations=[90]),
        nestd.part("flag", [(0, 0), (60, 0), (0, 25)], 5, rotations=[30, 210], allow_mirror=True),
        api.Part(id="disc", shape=disc, quantity=3),
        api.Part(id="bitten", shape={"outer": {"points": bitten}}, quantity=2),
    ]
    job = nestd.job(parts, sheet=(200, 120), spacing=2, options={"move_limit": 5000})
    result = nestd.nest(job, program=NESTCTL)
    copies = nestd.placed(job, result, tolerance=0.001)

    assert len(copies) == 12
    areas = {copy.part_id: copy.polygon.area for copy in copies}
    assert (areas["frame"], areas["disc"]) == pytest.approx((3200, math.pi * 400), rel=1e-3)
    stock = 200 * 120 * len(result.layouts)
    assert sum(c.polygon.area for c in copies) == pytest.approx(
        result.utilization * stock, rel=1e-3
    )
    assert all(box(0, 0, 200, 120).buffer(0.01).contains(copy.polygon) for copy in copies)
    pairs = [(a, b) for a, b in itertools.combinations(copies, 2) if a.layout == b.layout]
    assert min(a.polygon.distance(b.polygon) for a, b in pairs) > 1.99


def test_what_cannot_be_nested_says_why():
    with pytest.raises(ValueError, match='part "rail" must be one polygon'):
        nestd.part("rail", LineString([(0, 0), (1, 1)]))
    job = nestd.job([nestd.part("plate", box(0, 0, 9, 9), -1)], strip=50, margin=-1)
    with pytest.raises(nestd.NestError, match="(?s)quantity is -1.*margin is -1") as raised:
        nestd.nest(job, program=NESTCTL)
    assert raised.value.code.name == "INVALID_ARGUMENT"
    with pytest.raises(nestd.NestError, match="install nestd"):
        nestd.nest(job, program="./absent")

    done = nestctl("validate", save("job.json", nestd.to_json(job)), "--json", expect=2)
    fields = [each["field"] for each in json.loads(done.stdout)["violations"]]
    assert fields == ["parts[0].quantity", "margin"]


def test_an_empty_flag_does_not_turn_tls_off(server):
    done = nestctl("status", "--server", server.address, "--tls-ca", "", expect=2)
    assert "--tls-ca: the value is empty" in done.stderr

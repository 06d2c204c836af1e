"""What a kerf cannot cut is refused before the search, by nestctl and by the server."""

import pytest

import nestd
from tests.e2e.support import box, nestctl, save


def corners(*points):
    return {"points": [{"x": x, "y": y} for x, y in points]}


def with_hole(diameter):
    part = box("flange", 100, 60)
    ends = (30 - diameter / 2, 30 + diameter / 2)
    part["shape"]["holes"] = [{"points": [{"x": x, "y": 20, "bulge": 1} for x in ends]}]
    return part


def with_slot(width):
    slot = [(50 + width, 60), (50 + width, 30), (50, 30), (50, 60)]
    return box("comb", 100, 60) | {
        "shape": {"outer": corners((0, 0), (100, 0), (100, 60), *slot, (0, 60))}
    }


def job_of(*parts, spacing=4, **machine):
    stock = {"sheets": [{"id": "s", "length": 400, "width": 200}], "margin": 5}
    return {"parts": list(parts), "spacing": spacing, "machine": {"kerf": 1} | machine} | stock


def nest(job, expect):
    return nestctl("nest", save("job.json", job), "--moves", 50, "--out", "cut.nc", expect=expect)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (job_of(with_hole(0.8)), ['part "flange"', "hole", "(30, 20)"]),
        (job_of(with_hole(1.5)), ['part "flange"', "pierce", "(30, 20)"]),
        (job_of(with_slot(0.9)), ['part "comb"', "slot", "(50"]),
        (job_of(box("plate", 50, 50), spacing=0.9), ["spacing of 0.9 is below the kerf of 1"]),
    ],
)
def test_nestctl_names_the_part_and_the_place(job, words):
    said = nest(job, expect=2).stderr
    assert all(word in said for word in words), said


def test_what_just_fits_the_kerf_is_cut():
    nest(job_of(with_hole(2.1), with_slot(1), spacing=1), expect=0)


def test_the_server_lists_each_place_by_its_materials_kerf_and_stores_no_job(server):
    thin, thick = (with_hole(1.5) | {"id": f"t{t}", "thickness": t} for t in (1, 10))
    table = [{"thickness": 1, "kerf": 0.2}]
    job = job_of(thin, thick, with_slot(0.5), table=table)
    with nestd.Client(server.address) as client:
        with pytest.raises(nestd.NestError) as refusal:
            client.submit_job(nestd.load_job(save("job.json", job)))
        fields = [violation.field for violation in refusal.value.violations]
        assert fields == ["parts[1].shape.holes[0]", "parts[2].shape.outer"]
        assert list(client.list_jobs()) == []

"""Remnants from one job to the next, and the figures that go with them."""

import csv
import random
from pathlib import Path

import ezdxf
import pytest
from ezdxf import path as dxf_path
from shapely.geometry import LineString
from shapely.geometry import box as rectangle

from tests.e2e.support import box, load, nestctl, part, plate_svg, save
from tests.formats.support import polygon

STEEL = {"material": "S235", "thickness": 2}
BRASS = {"material": "CuZn37", "thickness": 1}
SHEET = {"id": "new", "length": 3000, "width": 1500} | STEEL
RULES = {"minLength": 200, "minWidth": 200, "credit": 0.7}


def job_of(*parts, **more):
    materials = [{"id": "S235", "density": 7850, "pricePerKg": 1.2, "scrapPricePerKg": 0.2}]
    job = {"parts": [STEEL | each for each in parts], "sheets": [SHEET], "spacing": 4}
    return job | {"materials": materials, "remnants": RULES} | more


def nest(job, name, *flags):
    outputs = ("--out", f"{name}.json", "--save-job", f"{name}-job.json")
    nestctl("nest", save(f"{name}-in.json", job), "--moves", 200, *outputs, *flags)
    return load(f"{name}.json")


def ids(result):
    return [remnant["id"] for remnant in result["remnants"]]


def outline(sheet):
    if "shape" not in sheet:
        return rectangle(0, 0, sheet["length"], sheet["width"])
    return polygon(sheet["shape"]["outer"])


def lines_in(file):
    return [
        (entity.dxf.layer, LineString([p.vec2 for p in dxf_path.make_path(entity).flattening(0.1)]))
        for entity in ezdxf.readfile(file).modelspace()
    ]


def random_order(chance, largest):
    parts = []
    for i in range(chance.randint(1, 3)):
        length, width = (chance.uniform(0.15, 1) * side for side in largest)
        wedge = part(f"p{i}", [(0, 0), (length, 0), (length / 3, width)], chance.randint(1, 4))
        plate = box(f"p{i}", length, width, chance.randint(1, 4))
        parts.append(chance.choice([wedge, plate]) | {"rotations": [0, 90]})
    return parts


@pytest.mark.parametrize("seed", range(10))
def test_a_chain_of_jobs_on_each_others_remnants_balances(seed):
    chance = random.Random(seed)
    scrap = chance.choice([0, 0.2])
    setup = {
        "materials": [{"id": "S235", "density": 7850, "pricePerKg": 1.2, "scrapPricePerKg": scrap}],
        "remnants": RULES | {"credit": chance.choice([0, 0.7, 0.7, 1])},
        "spacing": chance.uniform(1, 8),
        "margin": chance.choice([0, 10]),
    }
    rack, all_ids, flags = {}, [], []
    bought, gone = ({"mass": 0, "money": 0} for _ in range(2))
    for step, largest in enumerate([(2000, 700), (500, 350), (180, 120)]):
        job = job_of(*random_order(chance, largest), **setup)
        job["sheets"] = [SHEET | {"cost": 900}] if step else [SHEET]
        result = nest(job, step, *flags, "--out", f"cut{step}.dxf", "--dxf-per-sheet")
        flags += ["--remnant", f"{step}.json"]
        sheets = {sheet["id"]: sheet for sheet in load(f"{step}-job.json")["sheets"]}
        assert set(sheets) == {"new", *rack}
        assert step == 0 or any(layout["sheetId"] in rack for layout in result["layouts"])

        for number, layout in enumerate(result["layouts"], 1):
            stock = outline(sheets[layout["sheetId"]])
            assert stock.bounds[:2] == (0, 0)
            lines = lines_in(f"cut{step}-{number:03}.dxf")
            assert all(stock.buffer(1e-3).contains(line) for _, line in lines)
            crops = [line for layer, line in lines if layer == "NESTD_CROP"]
            cuts = [line for layer, line in lines if layer != "NESTD_CROP"]
            assert len(cuts) == len(layout["placements"])
            assert all(a.distance(b) > job["spacing"] - 1e-3 for a in crops for b in cuts)
            # With its crop lines cut, each remnant is free all round.
            edges = stock.boundary.buffer(1e-3)
            for crop in crops:
                edges = edges.union(crop.buffer(1e-3))
            assert all(edges.contains(polygon(r["outer"]).boundary) for r in layout["remnants"])
            if rack.pop(layout["sheetId"], None) is None:
                bought["mass"] += stock.area * 2 * 7850e-9
                bought["money"] += 900 if step else stock.area * 2 * 7850e-9 * 1.2

        totals = result["totals"]
        gone["mass"] += totals["partMass"] + totals["scrapMass"]
        gone["money"] += totals["materialCost"] + totals["scrapCredit"]
        rack |= {remnant["id"]: remnant for remnant in result["remnants"]}
        all_ids += ids(result)
        assert gone["mass"] + sum(r["mass"] for r in rack.values()) == pytest.approx(bought["mass"])
        assert gone["money"] + sum(r["credit"] for r in rack.values()) == pytest.approx(
            bought["money"]
        )
    assert len(set(all_ids)) == len(all_ids) >= 2


def test_each_of_three_equal_sheets_leaves_a_piece_and_so_does_the_same_job_again():
    job = job_of(box("plate", 2000, 1400, 3))
    first, second = nest(job, "a"), nest(job, "b")
    assert [(r["layout"], r["length"]) for r in first["remnants"]] == [(i, 996) for i in range(3)]
    assert len({*ids(first), *ids(second)}) == 6
    assert all(len(layout["cropLines"]) == 1 for layout in first["layouts"])


def test_a_remnant_is_marked_down_once():
    first = nest(job_of(box("plate", 2000, 1500)), "a")
    second = nest(job_of(box("tab", 100, 100), sheets=[]), "b", "--remnant", "a.json")
    assert second["cost"] == pytest.approx(first["remnants"][0]["credit"])
    for (remnant,) in (first["remnants"], second["remnants"]):
        assert remnant["credit"] == pytest.approx(0.7 * 1.2 * remnant["mass"])


def test_a_remnant_that_is_named_twice_is_one_sheet():
    first = nest(job_of(box("plate", 2000, 1500)), "a")
    twice = ("--remnant", "a.json", "--remnant", "a.json")
    nestctl("import", "a-job.json", *twice, "--out", "b.json")
    nestctl("import", "b.json", *twice, "--out", "c.json")
    assert [sheet["id"] for sheet in load("c.json")["sheets"]] == ["new", *ids(first)]


def test_a_drawn_remnant_and_one_without_bookings_start_at_the_origin():
    far = part("", [(2542, 30), (3000, 30), (3000, 900), (2542, 1500)], 1)["shape"]
    save("bare.json", {"layouts": [{"remnants": [far]}]})
    save("drawn.svg", plate_svg(900, 900).replace('<rect width="900"', '<rect x="600" width="300"'))
    job = save("job.json", job_of(box("tab", 9, 9), sheets=[]))
    nestctl("import", job, "--remnant", "bare.json", "--remnant", "drawn.svg", "--out", "all.json")
    bounds = [outline(sheet).bounds for sheet in load("all.json")["sheets"]]
    assert bounds == [(0, 0, 458, 1470), pytest.approx((0, 0, 300, 900))]


def test_a_repeat_order_has_new_remnants_and_a_new_plan_may_keep_their_ids():
    job = job_of(box("plate", 2000, 1500, 2))
    first = ids(nest(job, "a"))
    repeat = ids(nest(job, "b", "--warm-start", "a.json"))
    assert len(repeat) == len(first) == 2 and not set(repeat) & set(first)
    assert ids(nest(job, "c", "--warm-start", "a.json", "--keep-remnant-ids")) == first


def test_an_export_books_what_the_result_did_unless_a_part_has_moved_into_it():
    result = nest(job_of(box("plate", 1000, 1500)), "a")

    def exported():
        nestctl("export", "a-job.json", "a.json", "--out", "a.dxf", "--out", "a.csv")
        with open("a.csv", encoding="utf-8-sig") as file:
            booked = [row["id"] for row in csv.DictReader(file) if row["row"] == "remnant"]
        crops = [line.bounds[0] for layer, line in lines_in("a.dxf") if layer == "NESTD_CROP"]
        return booked, crops

    assert exported() == (ids(result), [1004])
    result["layouts"][0]["length"] = 0
    result["layouts"][0]["placements"][0]["x"] = 100
    save("a.json", result)
    booked, crops = exported()
    assert crops == [1104] and len(booked) == 1 and booked != ids(result)
    assert exported()[0] == booked


def test_an_unpriced_material_gets_no_price_and_every_output_says_so():
    job = job_of(box("a", 500, 500), box("b", 500, 500) | BRASS)
    job["sheets"].append(SHEET | BRASS | {"id": "brass"})
    outputs = ("--out", "r.json", "--out", "r.csv", "--out", "r.html")
    said = nestctl("nest", save("job.json", job), "--moves", 200, *outputs).stdout

    result = load("r.json")
    assert result["cost"] == pytest.approx(result["totals"]["stockCost"]) == 4.5 * 2 * 7.85 * 1.2
    assert [m["totals"]["costIncomplete"] for m in result["materials"]] == [False, True]
    assert result["totals"]["costIncomplete"] and result["totals"]["massIncomplete"]
    for text in (said, Path("r.html").read_text()):
        assert "Costs are incomplete: there is no price for stock of CuZn37 1 mm." in text
        assert "Masses are incomplete" in text and "Times are" not in text
    with open("r.csv", encoding="utf-8-sig") as file:
        flags = [row["incomplete"] for row in csv.DictReader(file)]
    assert flags[:3] == ["mass cost time", "time", "mass cost time"]


def test_with_only_a_scrap_price_the_sum_holds_and_the_remnant_prices_no_new_sheet():
    materials = [{"id": "S235", "density": 7850, "scrapPricePerKg": 0.2}]
    job = job_of(box("plate", 2000, 1400), materials=materials)
    for result in (nest(job, "a"), nest(job, "b", "--remnant", "a.json")):
        totals = result["totals"]
        assert totals["stockCost"] == 0 and totals["costIncomplete"] and totals["scrapCredit"] > 0
        assert totals["materialCost"] == pytest.approx(
            -totals["remnantCredit"] - totals["scrapCredit"]
        )

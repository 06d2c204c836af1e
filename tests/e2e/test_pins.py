"""Parts that are pinned on one sheet of a kind, or on the strip."""

import pytest

from tests.e2e.support import box, load, nestctl, placements, save

SHEET = {"id": "s", "length": 100, "width": 50}


def at(part, x, y=0):
    return {"partId": part, "x": x, "y": y, "rotation": 0, "mirrored": False}


def nest(job, *flags):
    nestctl("nest", save("job.json", job), "--moves", 500, "--out", "result.json", *flags)
    nestctl("check", "job.json", "result.json")
    return load("result.json")


@pytest.mark.parametrize("quantity", [0, 3, 4])
def test_pins_take_a_sheet_each_and_the_kind_stays_one(quantity):
    pins = [{"sheetId": "s", "placements": [at("a", x)]} for x in (0, 25, 50)]
    job = {"parts": [box("a", 50, 50, 5)], "sheets": [SHEET | {"quantity": quantity}]}
    result = nest(job | {"pins": pins})
    assert [(sheet["sheetId"], sheet["used"]) for sheet in result["sheets"]] == [("s", 3)]
    assert [at("a", 25)] in [layout["placements"] for layout in result["layouts"]]
    assert [layout["pattern"] for layout in result["layouts"]] == [1, 1, 2]


def test_a_pinned_strip_is_booked_as_far_as_it_is_used_and_fillers_add_nothing():
    parts = [box("a", 50, 50, 4), box("shim", 10, 10, 0) | {"fillerQuantity": 99}]
    job = {"parts": parts, "strip": {"width": 50}, "pins": [{"placements": [at("a", 70)]}]}
    result = nest(job)
    (layout,) = result["layouts"]
    assert (layout["sheetId"], layout["length"]) == ("", pytest.approx(220))
    assert at("a", 70) in layout["placements"] and len(layout["placements"]) == 4 + 10
    assert result["totals"]["stockArea"] == pytest.approx(220 * 50)
    assert result["sheets"] == result["remnants"] == [] and result["cost"] == 0


def test_a_pin_elsewhere_leaves_a_remnant_its_id():
    brass = {"material": "brass"}
    job = {
        "parts": [box("a", 60, 50, 2), box("b", 30, 50) | brass],
        "sheets": [SHEET, SHEET | brass | {"id": "t"}],
    }
    first = nest(job)
    save("first.json", first)
    job["pins"] = [{"sheetId": "t", "placements": [at("b", 30)]}]
    second = nest(job, "--warm-start", "first.json", "--keep-remnant-ids")
    assert at("b", 30) in placements(second)
    assert second["remnants"][:2] == first["remnants"][:2]
    assert len(second["remnants"]) == 4
    assert first["remnants"][2]["id"] not in {remnant["id"] for remnant in second["remnants"]}
    assert "pins[0]" in nestctl("check", "job.json", "first.json", expect=1).stdout


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"pins": [{"sheetId": "x", "placements": [at("a", 0)]}]}, 'pins[0] is on sheet "x"'),
        ({"pins": [{"sheetId": "s", "placements": [at("x", 0)]}]}, 'pins[0] names part "x"'),
        ({"pins": [{"sheetId": "s"}]}, "no placements"),
        ({"pins": [{"sheetId": "s", "placements": [at("a", 0), at("a", 9)]}]}, "overlap"),
        ({"pins": 3 * [{"sheetId": "s", "placements": [at("a", 0)]}]}, "3 copies are fixed"),
        ({"sheets": [SHEET | {"quantity": 1}]}, "the stock has 1"),
        ({"sheets": [SHEET | {"fixed": [at("a", 50)]}]}, "add these to them"),
        (
            {"sheets": [], "strip": {"width": 50}, "pins": 2 * [{"placements": [at("a", 0)]}]},
            "join",
        ),
        ({"sheets": [], "coil": {}, "pins": [{"placements": [at("a", 0)]}]}, "coil takes no pins"),
    ],
)
def test_a_pin_that_cannot_hold_is_refused_with_its_cause(change, cause):
    pins = 2 * [{"sheetId": "s", "placements": [at("a", 0)]}]
    job = {"parts": [box("a", 50, 50, 2)], "sheets": [SHEET], "pins": pins}
    assert cause in nestctl("validate", save("job.json", job | change), expect=2).stderr

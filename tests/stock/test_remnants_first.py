"""Among a thousand remnants, a job is offered and takes those that hold it for less."""

import random

import pytest

import nestd
from nestd import api
from tests.server.nestd_process import Nestd
from tests.stock.support import STEEL, Shop, order, panel, sheet

NEW_RATE = 1e-4  # For a square millimetre.
SHORT_RUN = {"generations": 1, "move_limit": 2000, "threads": 1}


def remnant(name, length, width, share=0.5):
    return sheet(name, 1, length, width, remnant=True, cost=share * NEW_RATE * length * width)


def angle(length, width, arm):
    return [(0, 0), (length, 0), (length, arm), (arm, arm), (arm, width), (0, width)]


def stepped(name, corners, cost):
    shape = nestd.part("", corners, 1).shape
    return api.Sheet(id=name, shape=shape, quantity=1, remnant=True, cost=cost, **STEEL)


@pytest.fixture(scope="module")
def yard():
    """Many small cheap remnants, angles whose bounds promise much, and a few that are large."""
    chance = random.Random(1)
    sheets = [remnant(f"bit {n}", chance.randint(250, 600), 300, share=0.3) for n in range(900)]
    sheets += [stepped(f"thin {n}", angle(1400, 900 + n, 60), cost=1) for n in range(100)]
    sheets += [remnant(f"large {n}", 1210 + n, 810) for n in range(8)]
    sheets += [stepped("wide angle", angle(2600, 1400, 220), cost=40)]
    sheets += [sheet("new", 0, 3000, 1500, cost=NEW_RATE * 3000 * 1500)]
    with Nestd() as server, Shop(server) as shop:
        shop.put_stock(sheets, unlimited_ids=["new"])
        yield shop


def kinds_taken(shop, *parts):
    job = shop.get_job(shop.plan(*parts, options=SHORT_RUN), include_request=True)
    assert not job.result.unplaced and len(job.request.sheets) < 200
    return [layout.sheet_id.split()[0] for layout in job.result.layouts]


def test_small_parts_go_on_small_remnants(yard):
    assert set(kinds_taken(yard, panel("tab", 40, 240, 140))) == {"bit"}


def test_large_parts_get_the_few_that_hold_them_although_others_are_cheaper(yard):
    taken = kinds_taken(yard, panel("door", 7, 1200, 800), panel("tab", 40, 240, 140))
    assert (taken.count("large"), "new" in taken) == (7, False)


def test_a_part_that_fits_only_by_its_shape_finds_its_remnant(yard):
    frame = nestd.part("frame", angle(2500, 1300, 200), 1, **STEEL)
    assert kinds_taken(yard, frame) == ["wide"]


def test_what_no_remnant_holds_takes_a_new_sheet(yard):
    assert kinds_taken(yard, panel("wall", 1, 2900, 1450)) == ["new"]


@pytest.mark.parametrize("length", [0, -5, float("nan"), float("inf"), 1e300])
def test_a_bad_part_is_refused_as_in_any_job(yard, length):
    fields = {each.field for each in yard.validate_job(order(panel(length=length), panel("lid")))}
    assert fields == (set() if length == -5 else {"parts[0].shape"})

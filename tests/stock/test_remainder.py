"""Nesting what a job has still to make."""

import collections
import random

import pytest

from nestd import api
from tests.stock.support import panel, quantities, refused, sheet, stages

RUSH = panel("rush", 2, 400, 500)


def test_a_rush_order_joins_the_uncut_sheets_and_takes_over_their_reservation(any_shop):
    shop = any_shop
    shop.put_stock([sheet(quantity=4, cost=100)])
    monday = shop.plan(name="doors")
    shop.reserve_stock(monday)
    shop.report_cut(monday, [0], scrapped={"door": 1})
    result = shop.get_job(monday).result
    rest = shop.get_remainder(monday)
    assert (quantities(rest), rest.name, rest.from_stock) == ({"door": 3}, "doors (rest)", True)
    assert list(rest.warm_start.layouts) == result.layouts[1:]

    rushed = shop.plan_rest(monday, RUSH, request_id="rush")
    assert shop.sheets_of(rushed) == ["plate"] * 3
    assert not shop.get_job(rushed).missing_stock
    shop.reserve_stock(rushed)
    assert shop.counts() == {"plate": (0, 3)}
    assert stages(shop.get_cut_progress(monday)) == ["cut", "replaced", "replaced"]
    assert shop.get_job(monday).result == result
    with refused("JOB_REPLACED", rushed):
        shop.report_cut(monday, [1])
    assert shop.plan_rest(monday, RUSH, request_id="rush") == rushed
    with refused("NOTHING_REMAINS"):
        shop.submit_remainder(monday)

    shop.release_stock(rushed)
    assert stages(shop.reserve_stock(monday)) == ["cut", "reserved", "reserved"]
    assert quantities(shop.get_remainder(monday)) == {"door": 3}


def test_a_remainder_is_refused_once_its_parts_are_made_elsewhere(shop):
    shop.put_stock([sheet(quantity=9)])
    job = shop.plan()
    shop.reserve_stock(job)
    early = shop.plan_rest(job)
    shop.report_cut(job, [0])
    first, second = shop.plan_rest(job), shop.plan_rest(job)
    with refused("REMAINDER_OUTDATED", "now owes 2"):
        shop.reserve_stock(early)
    shop.reserve_stock(first)
    with refused("REMAINDER_OUTDATED", "now owes 0"):
        shop.report_cut(second, [0])
    assert shop.counts() == {"plate": (6, 2)}


def test_a_recut_leaves_the_uncut_layouts_as_planned(shop):
    shop.put_stock([sheet()])
    job = shop.plan()
    shop.reserve_stock(job)
    shop.report_cut(job, [0, 1], scrapped={"door": 1})
    recut = shop.plan_rest(job, keep_layouts=True)
    shop.report_cut(recut, [0])
    assert shop.report_cut(job, [2]).progress.stage == api.STAGE_CUT
    assert not shop.get_remainder(job).parts
    late = shop.report_cut(job, scrapped={"door": 2}).progress
    assert (late.stage, late.continued_by) == (api.STAGE_CUTTING, [recut])
    assert quantities(shop.get_remainder(job)) == {"door": 2}


def test_a_job_whose_stock_has_gone_is_nested_again_in_one_step(shop):
    shop.put_stock([sheet("offcut", 1, 600, 500, remnant=True, cost=1), sheet(cost=100)])
    pin = api.Pin(sheet_id="offcut", placements=[{"part_id": "door"}])
    slow, quick = shop.plan(pins=[pin]), shop.plan(panel(quantity=1))
    shop.reserve_stock(quick)
    assert [each.sheet_id for each in shop.get_job(slow).missing_stock] == ["offcut"]
    again = shop.plan_rest(slow)
    assert stages(shop.reserve_stock(again)) == ["reserved"] * 3
    assert shop.get_job(slow).stage == api.STAGE_REPLACED


def test_a_remainder_of_a_remainder_that_was_never_reserved_replaces_both(shop):
    shop.put_stock([sheet(quantity=3)])
    first = shop.plan()
    shop.reserve_stock(first)
    second = shop.plan_rest(first)
    third = shop.plan_rest(second)
    shop.reserve_stock(third)
    assert {shop.get_job(job).stage for job in (first, second)} == {api.STAGE_REPLACED}
    shop.release_stock(third)
    assert {shop.get_job(job).stage for job in (first, second)} == {api.STAGE_PLANNED}
    assert shop.counts() == {"plate": (3, 0)}


def test_copies_that_are_struck_from_a_remainder_stay_owed(shop):
    shop.put_stock([sheet()])
    job = shop.plan()
    rest = shop.get_remainder(job)
    rest.parts[0].quantity = 1
    shop.reserve_stock(shop.wait_job(shop.submit_job(rest).job_id).job_id)
    assert quantities(shop.get_remainder(job)) == {"door": 2}


def test_a_job_with_its_own_sheets_is_not_offered_those_that_are_cut(shop):
    fixed = sheet("begun", 1, fixed=[{"part_id": "door"}])
    tab = panel("tab", 0, 400, 500, filler_quantity=3)
    job = shop.plan(panel(), tab, sheets=[fixed, sheet(quantity=2)])
    sheets = shop.sheets_of(job)
    progress = shop.report_cut(job, [sheets.index("begun"), sheets.index("plate")]).progress
    rest = shop.get_remainder(job)
    assert list(rest.sheets) == [sheet(quantity=1)]
    assert [part.filler_quantity for part in rest.parts] == [0, 3 - progress.parts[1].cut]
    assert len(shop.nest(rest).layouts) == 1


@pytest.mark.parametrize("seed", range(3))
def test_however_a_week_goes_every_copy_is_made_exactly_once(shop, seed):
    chance = random.Random(seed)
    shop.put_stock([sheet(quantity=0, cost=100)], unlimited_ids=["plate"])
    wanted = collections.Counter(door=7, shelf=9)
    made = collections.Counter()
    plans = [shop.plan(panel(quantity=7), panel("shelf", 9, 300, 240))]

    def cut(job, layout, spoils):
        placed = [each.part_id for each in shop.get_job(job).result.layouts[layout].placements]
        scrapped = {placed.pop(): 1} if spoils else {}
        report = shop.report_cut(job, [layout], scrapped=scrapped).report_id
        if spoils and chance.random() < 0.3:
            shop.take_back_report(job, report)
        else:
            made.update(placed)

    def pending(job):
        return [
            i for i, stage in enumerate(stages(shop.get_cut_progress(job))) if stage == "reserved"
        ]

    shop.reserve_stock(plans[0])
    for day in range(12):
        job = chance.choice(plans)
        keep_layouts = chance.random() < 0.5
        if pending(job) and chance.random() < 0.7:
            cut(job, chance.choice(pending(job)), spoils=chance.random() < 0.5)
            continue
        wanted[f"rush {day}"] = 2
        plans.append(
            shop.plan_rest(job, panel(f"rush {day}", 2, 350, 200), keep_layouts=keep_layouts)
        )
        shop.reserve_stock(plans[-1])
    for job in plans:
        for layout in pending(job):
            cut(job, layout, spoils=False)
        if shop.get_remainder(job).parts:
            plans.append(shop.plan_rest(job))
            shop.reserve_stock(plans[-1])
    assert made == wanted
    assert all(item.reserved == 0 for item in shop.list_stock())

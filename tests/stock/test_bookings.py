"""Reserving, releasing, reporting cuts and taking reports back."""

import pytest

from nestd import api
from tests.http.support import READER, WRITER, Client, token_file
from tests.server import jobs
from tests.server.nestd_process import wait_until
from tests.stock.support import MATERIAL, Shop, panel, refused, sheet, stages

SMALL = panel("shelf", 1, 400, 500)


def test_a_job_reserves_all_its_sheets_or_none(any_shop):
    shop = any_shop
    shop.put_stock([sheet(), sheet("thick", thickness=8)])
    first, second = shop.plan(name="first"), shop.plan(panel(), panel("base", 1, thickness=8))
    for _ in range(2):
        assert stages(shop.reserve_stock(first)) == ["reserved"] * 3
    with refused("STOCK_GONE", '3 of "plate" (2 available)'):
        shop.reserve_stock(second)
    assert shop.counts() == {"plate": (2, 3), "thick": (5, 0)}
    holder = api.Reservation(job_id=first, job_name="first", quantity=3)
    assert list(next(shop.list_stock()).reservations) == [holder]
    missing = api.MissingStock(sheet_id="plate", needed=3, available=2)
    assert list(shop.get_job(second).missing_stock) == [missing]

    for _ in range(2):
        assert stages(shop.release_stock(first)) == ["planned"] * 3
    assert not shop.get_job(second).missing_stock
    shop.reserve_stock(second)
    assert shop.counts() == {"plate": (2, 3), "thick": (4, 1)}


def test_another_sheet_under_the_same_id_is_not_the_one_that_was_nested(shop):
    shop.put_stock([sheet(heat="H1")])
    job = shop.plan()
    for other in (sheet(width=499, heat="H1"), sheet(heat="H2"), sheet(thickness=6, heat="H1")):
        shop.put_stock([other])
        with refused("STOCK_GONE", "no such sheet"):
            shop.reserve_stock(job)
        with refused("STOCK_GONE"):
            shop.report_cut(job, [0])


def test_a_cut_sheet_leaves_and_its_remnant_enters_and_is_offered_once(any_shop):
    shop = any_shop
    shop.put_stock([sheet(cost=100, heat="H1", place="rack")])
    monday = shop.plan()
    shop.reserve_stock(monday)
    reports = [shop.report_cut(monday, [1], remnant_place="shelf") for _ in range(2)]
    assert [each.repeated for each in reports] == [False, True]
    assert stages(shop.release_stock(monday)) == ["planned", "cut", "planned"]
    assert shop.counts() == {"plate": (4, 0)}
    (remnant,) = shop.remnants()
    assert remnant.id == shop.get_job(monday).result.remnants[1].id
    assert (remnant.cost, remnant.heat, remnant.place) == (pytest.approx(20), "H1", "shelf")

    tuesday = shop.plan(SMALL)
    assert shop.sheets_of(tuesday) == [remnant.id]
    assert shop.report_cut(tuesday, [0]).progress.stage == api.STAGE_CUT
    assert shop.remnants() == []
    assert shop.sheets_of(shop.plan(SMALL)) == ["plate"]
    listed = {job.job_id: (job.stage, job.layouts_cut) for job in shop.list_jobs()}
    assert listed[monday] == (api.STAGE_CUTTING, 1)

    metrics = shop.server.metrics()
    assert (metrics['nestd_stock_on_hand{kind="sheet"}'], metrics["nestd_sheets_cut_total"]) == (
        4,
        2,
    )
    shop.reserve_stock(monday)
    assert shop.server.metrics()['nestd_stock_reserved{kind="sheet"}'] == 2


def test_spoilt_copies_count_once_for_each_report(shop):
    shop.put_stock([sheet()])
    job = shop.plan()

    def spoil(layouts=(), **options):
        return shop.report_cut(job, layouts, scrapped={"door": 1}, **options).progress.parts[0]

    with refused("MORE_SCRAPPED_THAN_CUT"):
        spoil()
    assert [spoil([0, 1]).scrapped, spoil([1, 0, 1]).scrapped] == [1, 1]
    assert [spoil(report_id="bent").scrapped, spoil(report_id="bent").remaining] == [2, 3]
    with refused("REPORT_ID_REUSED"):
        spoil([2], report_id="bent")
    with refused("INVALID_ARGUMENT", "3 layouts"):
        spoil([2, 3])
    with refused("INVALID_ARGUMENT", "which the job lacks"):
        shop.report_cut(job, [2], scrapped={"lid": 1})
    assert shop.counts() == {"plate": (3, 0)}


def test_a_wrong_report_is_taken_back_and_the_right_one_books_the_same_remnant(any_shop):
    shop = any_shop
    shop.put_stock([sheet()], materials=[MATERIAL])
    job = shop.plan()
    shop.reserve_stock(job)
    before = list(shop.list_stock())
    shop.report_cut(job, [0, 2], scrapped={"door": 1}, report_id="wrong")
    remnants = shop.remnants()
    for _ in range(2):
        progress = shop.take_back_report(job, "wrong")
        assert (progress.stage, progress.parts[0].scrapped) == (api.STAGE_RESERVED, 0)
        assert list(shop.list_stock()) == before
    with refused("REPORT_TAKEN_BACK"):
        shop.report_cut(job, [0, 2], scrapped={"door": 1}, report_id="wrong")
    with refused("REPORT_NOT_FOUND"):
        shop.take_back_report(job, "other")
    shop.take_back_report(job, shop.report_cut(job, [0, 2]).report_id)
    assert not shop.report_cut(job, [0, 2]).repeated
    assert shop.remnants() == remnants


def test_a_report_stands_while_something_rests_on_it(shop):
    shop.put_stock([sheet()])
    job = shop.plan()
    report = shop.report_cut(job, [0]).report_id

    def stands(because):
        assert because in shop.get_cut_progress(job).reports[0].obstacle
        with refused("REPORT_STANDS", because):
            shop.take_back_report(job, report)

    user = shop.plan(SMALL)
    shop.reserve_stock(user)
    stands("is reserved")
    used = shop.report_cut(user, [0]).report_id
    stands("has been cut")
    shop.take_back_report(user, used)
    shop.release_stock(user)
    spoilt = shop.report_cut(job, scrapped={"door": 1}).report_id
    stands("has scrapped")
    shop.take_back_report(job, spoilt)
    shop.take_back_report(job, report)
    assert (shop.counts(), shop.remnants()) == ({"plate": (5, 0)}, [])
    assert shop.get_job(user).missing_stock


def test_a_repeat_order_from_a_warm_start_leaves_pieces_of_its_own(shop):
    shop.put_stock([sheet(quantity=9)])
    first = shop.plan()
    start = shop.get_job(first).result
    for job in (
        first,
        shop.plan(warm_start=start),
        shop.plan(warm_start=start, keep_remnant_ids=True),
    ):
        shop.report_cut(job, [0, 1, 2])
    remnants = shop.remnants()
    assert [each.quantity for each in remnants] == [1] * 9
    assert sum(each.id.endswith("~2") for each in remnants) == 3


def test_a_job_with_its_own_sheets_needs_no_stock_but_may_use_it(shop):
    own = shop.plan(sheets=[sheet()])
    with refused("STOCK_GONE"):
        shop.reserve_stock(own)
    assert not shop.report_cut(own, [0]).progress.uses_stock
    assert list(shop.stock_history()) == []

    shop.put_stock([sheet()])
    shop.reserve_stock(own)
    shop.report_cut(own, [1])
    assert (shop.counts(), len(shop.remnants())) == ({"plate": (3, 1)}, 1)
    # Its first sheet never was the stock's, so it cannot come back as reserved.
    assert stages(shop.take_back_report(own, "report-1")) == ["planned", "cut", "planned"]
    assert shop.counts() == {"plate": (4, 0)}


def test_only_an_ended_job_on_sheets_reserves(shop):
    job = jobs.submit(shop.server, jobs.endless_job())
    with refused("JOB_NOT_ENDED"):
        shop.reserve_stock(job)
    jobs.cancel(shop.server, job)
    with refused("NOT_ON_SHEETS"):
        shop.reserve_stock(job)


@pytest.mark.parametrize("store", ["sqlite", "postgres"])
def test_a_job_that_holds_stock_is_neither_deleted_nor_expired(start, request, tmp_path, store):
    on_postgres = store == "postgres"
    place = request.getfixturevalue("postgres").new_database() if on_postgres else tmp_path / "db"
    with start("--store", place) as server, Shop(server) as shop:
        shop.put_stock([sheet()])
        holder = shop.plan()
        shop.reserve_stock(holder)
        with refused("JOB_HOLDS_STOCK"):
            shop.delete_job(holder)
        other = shop.plan()
    with Shop(start("--store", place, "--retention=0.1s")) as shop:
        wait_until(lambda: shop.server.logged("job expired"))
        assert [line["job"] for line in shop.server.logged("job expired")] == [other]
        shop.report_cut(holder, [0, 1, 2])
        wait_until(lambda: not list(shop.list_jobs()))
        assert len(list(shop.stock_history(job_id=holder))) == 5


def test_a_booking_reaches_those_who_watch_the_jobs(shop):
    shop.put_stock([sheet()])
    job = shop.plan()
    changes = shop.watch_jobs()
    next(changes)
    shop.reserve_stock(job)
    seen = next(change.jobs[0] for change in changes if change.jobs)
    assert (seen.job_id, seen.stage) == (job, api.STAGE_RESERVED)


def test_over_http_a_read_only_token_sees_all_and_changes_nothing(start, tmp_path):
    server = start("--token-file", token_file(tmp_path))
    writer, reader = Client(server, WRITER), Client(server, READER)
    plate = {"id": "plate", "length": 50, "width": 20, "quantity": 3}
    corners = [{"x": x, "y": y} for x, y in ((0, 0), (40, 0), (40, 20), (0, 20))]
    part = {"id": "lid", "quantity": 2, "shape": {"outer": {"points": corners}}}
    writer.call("POST", "/v1/stock", {"sheets": [plate]})
    job_id = writer.finish({"parts": [part], "fromStock": True, "options": {"generations": 1}})
    job = f"/v1/jobs/{job_id}"
    writes = {
        "/v1/stock": {"sheets": [plate | {"quantity": 4}]},
        f"{job}/reserve": None,
        f"{job}/reports": {"layouts": [0], "reportId": "r"},
        f"{job}/take-back": {"reportId": "r"},
        f"{job}/release": {},
        f"{job}/remainder": {"name": "again"},
    }
    reads = ["/v1/stock?kind=sheets", f"/v1/stock/history?jobId={job_id}", "/v1/stock/export"]
    reads += [f"{job}/progress", f"{job}/remainder?keepLayouts=true", "/v1/jobs?states=succeeded"]

    def seen():
        replies = [reader.send("GET", path) for path in reads]
        assert {reply.status for reply in replies} == {200}
        return [reply.body for reply in replies]

    for path, body in writes.items():
        before = seen()
        assert reader.send("POST", path, body).refusal == (403, "TOKEN_READ_ONLY")
        assert seen() == before
        writer.call("POST", path, body)
        wait_until(lambda before=before: seen() != before)
    assert writer.send("POST", f"{job}/reserve", {"jobId": "another"}).status == 400

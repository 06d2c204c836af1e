"""Putting, listing and exporting the stock."""

import pytest

import nestd
from nestd import api
from tests.stock.support import MATERIAL, Shop, order, panel, refused, sheet

STEPPED = nestd.part(
    "", [(0, 0), (900.125, 0), (900.125, 200), (300, 200), (300, 450), (0, 450)], 1
)


def ids(items):
    return [item.sheet.id for item in items]


def test_a_put_adds_replaces_and_removes_and_the_history_tells_of_each(any_shop):
    shop = any_shop
    assert shop.put_stock([sheet("a", 5), sheet("b", 0)], materials=[MATERIAL]).added == 2
    again = shop.put_stock([sheet("a", 3, place="rack 2"), sheet("b", 0)])
    assert (again.changed, again.unchanged) == (1, 1)
    assert shop.counts() == {"a": (3, 0), "b": (0, 0)}
    assert shop.put_stock(remove_ids=["a", "never there"]).removed == 1
    assert shop.counts() == {"b": (0, 0)}

    history = list(shop.stock_history(sheet_id="a", page_size=2))
    assert [(each.on_hand_change, each.on_hand) for each in history] == [(-3, 0), (-2, 3), (5, 5)]
    assert history[0].kind == api.STOCK_CHANGE_KIND_REMOVED and history[0].time.seconds > 0
    assert (history[2].mass, history[2].value) == pytest.approx((20, 20))


def test_a_late_retry_of_a_put_undoes_no_cut(any_shop):
    shop = any_shop
    shop.put_stock([sheet()], request_id="delivery 7")
    shop.report_cut(shop.plan(), [0])
    assert shop.put_stock([sheet()], request_id="delivery 7").added == 1
    with refused("REQUEST_ID_REUSED"):
        shop.put_stock([sheet(quantity=9)], request_id="delivery 7")
    with refused("STOCK_CHANGED", "now has 4 on hand"):
        shop.put_stock([sheet(quantity=9)], expected_quantities={"plate": 5})
    with refused("SHEET_EXISTS"):
        shop.put_stock([sheet("new"), sheet()], only_new=True)
    assert shop.counts() == {"plate": (4, 0)}


def test_a_put_takes_no_reserved_sheet_away(shop):
    shop.put_stock([sheet(heat="H1")])
    job = shop.plan()
    shop.reserve_stock(job)
    for change in (sheet(quantity=2, heat="H1"), sheet(width=400, heat="H1"), sheet(heat="H2")):
        with refused("STOCK_RESERVED", job):
            shop.put_stock([change])
    with refused("STOCK_RESERVED", job):
        shop.put_stock(remove_ids=["plate"])
    shop.put_stock([sheet(quantity=3, heat="H1", place="moved", cost=7)])
    assert shop.counts() == {"plate": (0, 3)}


@pytest.mark.parametrize(
    ("bad", "saying"),
    [
        (sheet(""), "has no id"),
        (sheet("good"), "same id"),
        (sheet(quantity=-1), "quantity is -1"),
        (sheet(length=float("nan")), "a length and a width above 0"),
        (sheet(thickness=float("inf")), "thickness is inf"),
        (sheet(heat="a\0b"), "without zero bytes"),
        (sheet(fixed=[{"part_id": "door"}]), "cannot have fixed parts"),
        (sheet(length=0, width=0, shape={"outer": {"points": [{"x": 1}]}}), "shape"),
    ],
)
def test_one_bad_sheet_refuses_the_whole_put(shop, bad, saying):
    with refused("INVALID_ARGUMENT", saying):
        shop.put_stock([sheet("good"), bad])
    assert shop.counts() == {}


def test_lists_come_in_order_in_pages_and_filtered(any_shop):
    shop = any_shop
    shop.put_stock(
        [
            sheet("thick", thickness=10, heat="Öl-7"),
            sheet("A bit", 1, 200, 700, remnant=True),
            sheet("z", 0),
            sheet("b"),
            sheet("alu", material="AlMg3", place="100% rack"),
        ]
    )
    assert ids(shop.list_stock(page_size=2)) == ["alu", "b", "z", "A bit", "thick"]
    assert ids(shop.list_stock(material="S355", thickness=5, only_available=True)) == ["b", "A bit"]
    assert ids(shop.list_stock(text="öL")) == ["thick"]
    assert ids(shop.list_stock(text="%")) == ["alu"]
    remnants = {"kind": api.STOCK_KIND_REMNANTS}
    assert ids(shop.list_stock(min_length=650, min_width=200, **remnants)) == ["A bit"]
    assert ids(shop.list_stock(min_length=650, min_width=201, **remnants)) == []
    assert shop.server.stub.ListStock(api.ListStockRequest(page_size=1)).total_size == 5


def test_an_export_loads_into_another_server_as_the_same_stock(shop, start):
    curved = api.Shape()
    curved.CopyFrom(STEPPED.shape)
    curved.outer.points[2].bulge = 0.1
    curved.holes.add(points=[{"x": 50, "y": 50, "bulge": 1}, {"x": 70.5, "y": 50, "bulge": 1}])
    prices = [{"thickness": 10, "price_per_kg": 1.125}]
    cutting = [{"feed": 900}, {"thickness": 5, "feed": 2400, "pierce_seconds": 0.6}]
    shop.put_stock(
        [
            sheet("=1+1", 1250, cost=12.345, heat="007", place='rack "B", left; up'),
            sheet("#7 as needed", 0, 3000, 1500, metadata={"supplier": "-none-"}),
            sheet("none left", 0, thickness=0.125, free=True),
            sheet("tall", 2, 12, 30, clamps=[{"x": -5, "y": 0, "length": 10, "width": 2.5}]),
            sheet("R-1", 1, 0, 0, shape=curved, remnant=True, material="Ölblech"),
        ],
        unlimited_ids=["#7 as needed"],
        materials=[
            api.Material(id="S355", density=7850, price_per_kg=0.9, prices=prices, cutting=cutting),
            api.Material(id="unused", density=2700),
        ],
    )
    listed = {"stock.csv": shop.export_stock().content}
    assert b'"\'=1+1"' in listed["stock.csv"]
    assert shop.load_stock(listed).unchanged == 5
    with Shop(start()) as other:
        assert other.load_stock(listed) == api.PutStockResponse(added=5)
        assert list(other.list_stock()) == list(shop.list_stock())
        assert other.stock_materials() == shop.stock_materials()


def test_a_list_changes_only_what_it_states(shop):
    header = "material,thickness,length,width,quantity,density,price per kg,Charge,Lagerort\n"
    first = "S355,5,2000,1000,4,7850,0.9,H1,A\nS355,5,2000,1000,2,,,H2,A\nS355,8,2000,1000,,,,,\n"
    shop.load_stock({"stock.csv": (header + first).encode()})
    shop.load_stock({"new.csv": (header + "S355,5,2000,1000,0,,1.1,H1,A\n").encode()})

    found = [(i.sheet.heat, i.sheet.place, i.available, i.unlimited) for i in shop.list_stock()]
    assert found == [("H1", "A", 0, False), ("H2", "A", 2, False), ("", "", 0, True)]
    prices = [{"thickness": 5, "price_per_kg": 1.1}]
    steel = api.Material(id="S355", density=7850, price_per_kg=0.9, prices=prices)
    assert shop.stock_materials() == [steel]


@pytest.mark.parametrize(
    ("rows", "saying"),
    [
        ("length,width,quantity\n2000,1000,4\n2000,1000,2\n", "two rows"),
        ("file,quantity\nlid.dxf,4\n", "orders a part"),
        ("length,width,quantity\n2000,1000,some\n", "line 2"),
        ('length,width,quantity,outline\n900,500,1,"(0 0, 900 0, 0 50"\n', "corners in brackets"),
        ('length,width,quantity,outline\n900,500,1,"(0 0, 900 0, 0 50)"\n', "900 by 50 mm"),
    ],
)
def test_a_list_that_is_in_doubt_changes_nothing(shop, rows, saying):
    with pytest.raises(nestd.NestError, match=saying):
        shop.load_stock({"list.csv": rows.encode()})
    assert shop.counts() == {}


def test_a_lists_question_is_answered_as_an_imports_is_and_its_total_is_no_sheet(shop):
    rows = "kind,id,length,width,quantity\nsheet,a,2000,1000,4\nsheet,b,2500,1250,2\n"
    listed = {"list.csv": (rows + "Total,,4500,2250,6\nsheet,c,2000,1000,some\n").encode()}
    with pytest.raises(nestd.NestError) as raised:
        shop.load_stock(listed)
    (question,) = raised.value.questions
    assert "line 5" in shop.load_stock(listed, answers=[question.choices[0].answer]).warnings[0]
    assert shop.counts() == {"a": (4, 0), "b": (2, 0)}


def test_a_job_is_offered_what_is_available_in_its_materials(shop):
    others = [sheet("thicker", thickness=6), sheet("none", 0), sheet("alu", material="AlMg3")]
    shop.put_stock([sheet(heat="H1"), *others], materials=[MATERIAL])
    shop.reserve_stock(shop.plan())
    clamp = api.Clamp(x=900, length=200, width=50)
    job = shop.get_job(shop.plan(stock_clamps=[clamp]), include_request=True)
    assert list(job.request.sheets) == [sheet(quantity=2, heat="H1", clamps=[clamp])]
    assert [each.quantity for each in job.result.unplaced] == [1]
    assert job.result.totals.stock_cost == pytest.approx(40)
    assert shop.check_layout(job.request, job.result) == []

    with refused("NO_STOCK", "Cu 5 mm"):
        shop.plan(panel(material="Cu"))
    assert shop.validate_job(order(panel(material="Cu")))[0].field == "fromStock"
    job.request.request_id = "a copy"
    with refused("INVALID_ARGUMENT", "takes the place of sheets"):
        shop.submit_job(job.request)


def test_a_request_sent_again_joins_its_job_although_the_stock_has_gone(shop):
    shop.put_stock([sheet(quantity=3)])
    job = shop.plan(request_id="order 1")
    shop.reserve_stock(job)
    assert shop.plan(request_id="order 1") == job
    with refused("REQUEST_ID_REUSED"):
        shop.plan(panel(quantity=1), request_id="order 1")


def test_a_job_in_inches_cuts_stock_that_is_kept_in_millimetres(shop):
    shop.put_stock([sheet(length=96, width=48, thickness=0.125)], unit="in")
    job = shop.plan(panel(quantity=1, length=56, width=48, thickness=0.125), unit="in")
    shop.reserve_stock(job)
    shop.report_cut(job, [0])
    plate, remnant = shop.list_stock(thickness=3.175)
    assert (plate.sheet.length, plate.available) == (pytest.approx(2438.4), 4)
    assert remnant.area == pytest.approx(40 * 48 * 25.4**2)


def test_an_unlimited_kind_is_reserved_and_cut_and_never_runs_out(shop):
    shop.put_stock([sheet(quantity=0)], unlimited_ids=["plate"])
    job = shop.plan()
    shop.reserve_stock(job)
    shop.report_cut(job, [0])
    assert shop.counts() == {"plate": (0, 2)}
    assert shop.sheets_of(shop.plan()) == ["plate"] * 3

"""Times the stock's calls among 10,000 remnants, on one store. From the root:

PYTHONPATH=client/python/src /usr/bin/python3 -m tests.benchmarks.stock.run sqlite|postgres
"""

import argparse
import contextlib
import random
import statistics
import time

import nestd
from nestd import api
from tests.server.nestd_process import Nestd
from tests.server.postgres import Postgres
from tests.stock.support import MATERIAL, STEEL, Shop, panel, sheet

REMNANTS = 10_000
SHEETS = 300
TRIALS = 11


def stepped_remnant(number, chance):
    length, width = chance.uniform(400, 2000), chance.uniform(300, 1400)
    x, y = length * chance.uniform(0.3, 0.9), width * chance.uniform(0.3, 0.9)
    corners = [(0, 0), (length, 0), (length, y), (x, y), (x, width), (0, width)]
    shape = nestd.part("", corners, 1).shape
    fields = {"quantity": 1, "remnant": True, "place": f"rack {number % 40}", "heat": "H-4711"}
    return api.Sheet(id=f"R-{number:012X}", shape=shape, **STEEL, **fields)


def show(what, call, undo=lambda: None, trials=TRIALS):
    times = []
    for _ in range(trials):
        start = time.perf_counter()
        call()
        times.append(1000 * (time.perf_counter() - start))
        undo()
    print(f"| {what} | {statistics.median(times):.0f} | {max(times):.0f} |", flush=True)


def measure(shop):
    chance = random.Random(1)
    remnants = [stepped_remnant(number, chance) for number in range(REMNANTS)]
    print("| Call | Median, ms | Worst, ms |\n|---|---:|---:|")
    show("Putting them all", lambda: shop.put_stock(remnants, materials=[MATERIAL]), trials=1)

    def page(**fields):
        return shop.server.stub.ListStock(api.ListStockRequest(**fields))

    token = ""
    for _ in range(REMNANTS // 1000 - 1):
        token = page(page_token=token).next_page_token
    show("The first page of 1,000", page)
    show("The last page of 1,000", lambda: page(page_token=token))
    show("A page of 50, by text and size", lambda: page(page_size=50, text="rack 7", min_width=900))

    shop.put_stock([sheet("plate", SHEETS, thickness=8)])
    parts = [panel("lid", 100 * SHEETS, 100, 50, thickness=8)]
    alike = shop.plan(*parts, options={"time_limit": {"seconds": 5}})
    unlike = [sheet(f"plate {number}", 1, thickness=9) for number in range(SHEETS)]
    shop.put_stock(unlike)
    apart = shop.plan(panel("door", SHEETS, thickness=9), options={"time_limit": {"seconds": 5}})
    for what, job in {"of one kind, with 30,000 parts": alike, "of as many kinds": apart}.items():
        count = len(shop.sheets_of(job))
        assert count == SHEETS, count
        show(
            f"Reserving {SHEETS} sheets {what}",
            lambda job=job: shop.reserve_stock(job),
            lambda job=job: shop.release_stock(job),
        )
    show(
        "Choosing among them for a job",
        lambda: shop.validate_job(nestd.job([panel()], from_stock=True)),
    )
    exported = {}
    show(
        "Exporting them",
        lambda: exported.update({"all.csv": shop.export_stock().content}),
        trials=3,
    )
    show("Loading that list", lambda: shop.load_stock(exported), trials=1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("store", choices=["sqlite", "postgres"])
    with contextlib.ExitStack() as stack:
        flags = []
        if parser.parse_args().store == "postgres":
            flags = ["--store", stack.enter_context(Postgres()).new_database()]
        measure(stack.enter_context(Shop(stack.enter_context(Nestd(*flags)))))

"""A server with stock, and jobs whose layouts are known beforehand."""

import contextlib

import pytest

import nestd
from nestd import api

STEEL = {"material": "S355", "thickness": 5}
MATERIAL = api.Material(id="S355", density=8000, price_per_kg=1)
QUICK = {"generations": 1, "move_limit": 1, "threads": 1}


def sheet(name="plate", quantity=5, length=1000, width=500, **fields):
    return api.Sheet(id=name, quantity=quantity, length=length, width=width, **STEEL | fields)


def panel(name="door", quantity=3, length=600, width=500, **fields):
    """By default one fits the usual sheet, and leaves a remnant of 400 by 500."""
    corners = [(0, 0), (length, 0), (length, width), (0, width)]
    return nestd.part(name, corners, quantity, **STEEL | fields)


def order(*parts, **fields):
    fields = {"from_stock": "sheets" not in fields, "options": QUICK} | fields
    return api.NestRequest(parts=parts or [panel()], remnants={"credit": 0.5}, **fields)


def quantities(request):
    return {part.id: part.quantity for part in request.parts}


def stages(progress):
    return [api.Stage.Name(stage).removeprefix("STAGE_").lower() for stage in progress.layouts]


@contextlib.contextmanager
def refused(reason, saying=""):
    with pytest.raises(nestd.NestError) as raised:
        yield
    assert (raised.value.reason, saying in raised.value.message) == (reason, True), raised.value


class Shop(nestd.Client):
    def __init__(self, server):
        super().__init__(server.address)
        self.server = server

    def plan(self, *parts, **fields):
        """The id of a job that has ended."""
        return self.wait_job(self.submit_job(order(*parts, **fields)).job_id).job_id

    def plan_rest(self, job_id, *parts, **options):
        return self.wait_job(self.submit_remainder(job_id, parts, **options).job_id).job_id

    def sheets_of(self, job_id):
        return [layout.sheet_id for layout in self.get_job(job_id).result.layouts]

    def counts(self):
        """Available and reserved, of whole sheets."""
        items = self.list_stock(kind=api.STOCK_KIND_SHEETS)
        return {item.sheet.id: (item.available, item.reserved) for item in items}

    def remnants(self):
        return [item.sheet for item in self.list_stock(kind=api.STOCK_KIND_REMNANTS)]

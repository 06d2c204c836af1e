"""Books stock at random from many callers while servers are killed, and compares with a model.

test_fault_run.py runs a short form. For the full one, from the root:

    PYTHONPATH=client/python/src /usr/bin/python3 -m tests.stock.faults sqlite|postgres
"""

import argparse
import collections
import contextlib
import dataclasses
import itertools
import json
import math
import random
import threading
from concurrent.futures import ThreadPoolExecutor

import nestd
from nestd import api
from tests.server.nestd_process import PATIENCE, Nestd, wait_until
from tests.server.postgres import Postgres
from tests.stock.support import MATERIAL, order, panel, sheet

KINDS = {"small": (1000, 500), "long": (1500, 500), "wide": (1000, 1000)}
FIRST_COUNT = 12
KILOGRAMS_PER_AREA = 5 * 8000e-9


def plate(name, quantity):
    length, width = KINDS[name]
    return sheet(name, quantity, length, width)


@dataclasses.dataclass
class Plan:
    """The model of one job. Only one caller books for it, so its calls have a known order."""

    job: api.Job
    is_reserved: bool = False
    refusals: int = 0
    reports: dict = dataclasses.field(default_factory=dict)  # Layouts by id, while they stand.

    def cut(self):
        return {layout for layouts in self.reports.values() for layout in layouts}

    def uncut(self):
        return [i for i in range(len(self.job.result.layouts)) if i not in self.cut()]

    def sheets(self, layouts):
        return collections.Counter(self.job.result.layouts[i].sheet_id for i in layouts)

    def remnants(self, layouts):
        return [each for each in self.job.result.remnants if each.layout in layouts]


class Caller:
    def __init__(self, number, servers):
        self.chance = random.Random(number)
        self.ids = (f"{number}-{count}" for count in itertools.count())
        retry = nestd.Retry(patience=PATIENCE)
        self.clients = [nestd.Client(server.address, retry=retry) for server in servers]
        self.plans = []
        self.delivered = collections.Counter()
        self.repeatable = []
        self.refusals = []  # Of sheets: what was needed, and the stretch of history meanwhile.
        self.outcomes = collections.Counter()

    @property
    def client(self):
        return self.chance.choice(self.clients)

    def attempt(self, call, *reasons):
        """Whether it took effect. Half the calls are sent twice, and must answer the same."""
        try:
            call()
        except nestd.NestError as error:
            assert error.reason in reasons, error
            self.outcomes[error.reason] += 1
            return False
        if self.chance.random() < 0.5:
            call()
        return True

    def attempt_for_sheets(self, call, plan, layouts):
        def latest():
            return next(self.client.stock_history(page_size=1)).sequence

        start = latest()
        if self.attempt(call, "STOCK_GONE"):
            return True
        self.refusals.append((plan.sheets(layouts), start, latest()))
        plan.refusals += 1
        return False

    def nest(self):
        size = self.chance.randrange(200, 700, 50), self.chance.choice([200, 500])
        request = order(panel("part", self.chance.randint(1, 6), *size), request_id=next(self.ids))
        try:
            job = self.client.wait_job(self.client.submit_job(request).job_id)
        except nestd.NestError as error:
            assert error.reason == "NO_STOCK", error
            return
        if job.result.layouts:
            self.plans.append(Plan(job))

    def put(self):
        name = self.chance.choice(list(KINDS))
        seen = next(self.client.list_stock(sheet_id=name)).sheet.quantity
        count, request_id = max(0, seen + self.chance.randint(-3, 6)), next(self.ids)

        def call():
            expected = {name: seen}
            self.client.put_stock(
                [plate(name, count)], expected_quantities=expected, request_id=request_id
            )

        if self.attempt(call, "STOCK_CHANGED", "STOCK_RESERVED"):
            self.delivered[name] += count - seen
            self.repeatable.append(call)

    def reserve(self, plan):
        job_id = plan.job.job_id
        if self.attempt_for_sheets(lambda: self.client.reserve_stock(job_id), plan, plan.uncut()):
            plan.is_reserved = True
        else:
            assert not plan.is_reserved

    def release(self, plan):
        self.attempt(lambda: self.client.release_stock(plan.job.job_id))
        plan.is_reserved = False

    def report(self, plan):
        layouts, report_id = plan.uncut()[: self.chance.randint(1, 2)], next(self.ids)

        def call():
            self.client.report_cut(plan.job.job_id, layouts, report_id=report_id)

        if layouts and self.attempt_for_sheets(call, plan, layouts):
            plan.reports[report_id] = layouts
            self.repeatable.append(call)
        else:
            assert not layouts or not plan.is_reserved

    def take_back(self, plan):
        for report_id in list(plan.reports)[-1:]:

            def call(report_id=report_id):
                self.client.take_back_report(plan.job.job_id, report_id)

            if self.attempt(call, "REPORT_STANDS"):
                del plan.reports[report_id]

    def repeat(self):
        for call in self.chance.sample(self.repeatable, min(1, len(self.repeatable))):
            self.attempt(call, "REPORT_TAKEN_BACK")

    def step(self):
        open_plans = [p for p in self.plans if p.uncut() and (p.is_reserved or p.refusals < 2)]
        if len(open_plans) < 2 or self.chance.random() < 0.08:
            self.nest()
        weights = {"put": 2, "repeat": 2, "reserve": 4, "release": 2, "report": 3, "take_back": 1}
        (action,) = self.chance.choices(list(weights), list(weights.values()))
        if action in ("put", "repeat") or not open_plans:
            action = "repeat" if action == "repeat" else "put"
            getattr(self, action)()
        else:
            getattr(self, action)(self.chance.choice(open_plans))
        self.outcomes[action] += 1


def check_history(history, callers):
    """In the order in which things happened, no sheet was promised twice or refused needlessly."""
    on_hand, reserved = collections.Counter(), collections.Counter()
    available = collections.defaultdict(list)  # From each sequence number on.
    for change in history:
        name = change.sheet_id
        on_hand[name] += change.on_hand_change
        reserved[name] += change.reserved_change
        assert (on_hand[name], reserved[name]) == (change.on_hand, change.reserved), change
        assert 0 <= reserved[name] <= on_hand[name], change
        available[name].append((change.sequence, on_hand[name] - reserved[name]))

    def least_available(name, start, end):
        before = [count for sequence, count in available[name] if sequence <= start]
        return min(before[-1:] + [n for sequence, n in available[name] if start < sequence <= end])

    for caller in callers:
        for needed, start, end in caller.refusals:
            assert any(least_available(name, start, end) < n for name, n in needed.items())
    return +on_hand, +reserved


def check_against_model(client, callers):
    on_hand, reserved = (
        collections.Counter(dict.fromkeys(KINDS, FIRST_COUNT)),
        collections.Counter(),
    )
    for caller in callers:
        on_hand.update(caller.delivered)
    mass_in = KILOGRAMS_PER_AREA * sum(n * math.prod(KINDS[name]) for name, n in on_hand.items())
    mass_out = 0
    for plan in (plan for caller in callers for plan in caller.plans):
        on_hand.subtract(plan.sheets(plan.cut()))
        on_hand.update(each.id for each in plan.remnants(plan.cut()))
        reserved.update(plan.sheets(plan.uncut() if plan.is_reserved else []))
        uncut = api.STAGE_RESERVED if plan.is_reserved else api.STAGE_PLANNED
        layouts = plan.job.result.layouts
        expected = [api.STAGE_CUT if i in plan.cut() else uncut for i in range(len(layouts))]
        assert list(client.get_cut_progress(plan.job.job_id).layouts) == expected
        patterns = {each.pattern: each for each in plan.job.result.patterns}
        for pattern in (patterns[layouts[i].pattern] for i in plan.cut()):
            mass_out += (pattern.totals.part_mass + pattern.totals.scrap_mass) / pattern.count

    items = list(client.list_stock())
    assert min(on_hand.values()) >= 0
    assert {i.sheet.id: i.sheet.quantity for i in items if i.sheet.quantity} == +on_hand
    assert {i.sheet.id: i.reserved for i in items if i.reserved} == reserved
    assert all(i.reserved == sum(each.quantity for each in i.reservations) for i in items)
    history = list(client.stock_history(page_size=1000))[::-1]
    assert check_history(history, callers) == (+on_hand, reserved)
    mass_kept = sum(item.sheet.quantity * item.mass for item in items)
    assert math.isclose(mass_in, mass_kept + mass_out, rel_tol=1e-9)
    return {
        "changes": len(history),
        "kg delivered": round(mass_in, 3),
        "kg in stock": round(mass_kept, 3),
        "kg of parts and scrap": round(mass_out, 3),
    }


def run(steps, kills, postgres=None, caller_count=8):
    """One server on SQLite, or two on `postgres`. Returns what happened."""
    flags = ["--threads=1", "--max-attempts=1000"]
    if postgres:
        flags += ["--store", postgres.new_database(), "--lease=2s"]
    with contextlib.ExitStack() as stack:
        servers = [stack.enter_context(Nestd(*flags)) for _ in range(2 if postgres else 1)]
        callers = [Caller(number, servers) for number in range(caller_count)]
        for client in (client for caller in callers for client in caller.clients):
            stack.enter_context(client)
        callers[0].client.put_stock([plate(n, FIRST_COUNT) for n in KINDS], materials=[MATERIAL])
        done, failed = [], threading.Event()

        def work(caller):
            try:
                while len(done) < steps and not failed.is_set():
                    done.append(caller)
                    caller.step()
            except BaseException:
                failed.set()
                raise

        with ThreadPoolExecutor(caller_count) as pool:
            working = [pool.submit(work, caller) for caller in callers]
            for kill in range(1, kills + 1):
                due = kill * steps / (kills + 1)
                wait_until(lambda due=due: len(done) >= due or failed.is_set(), "more steps")
                servers[kill % len(servers)].restart(same_ports=True)
            for each in working:
                each.result()
        outcomes = sum((caller.outcomes for caller in callers), collections.Counter())
        report = {"steps": len(done), "kills": kills, "jobs": sum(len(c.plans) for c in callers)}
        return (
            report
            | dict(sorted(outcomes.items()))
            | check_against_model(callers[0].client, callers)
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("store", choices=["sqlite", "postgres"])
    parser.add_argument("--steps", type=int, default=2000)
    parser.add_argument("--kills", type=int, default=10)
    arguments = parser.parse_args()
    with Postgres() if arguments.store == "postgres" else contextlib.nullcontext() as database:
        print(json.dumps(run(arguments.steps, arguments.kills, database), indent=2))

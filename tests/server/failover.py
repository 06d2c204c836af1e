"""Fails a primary over to its standby under running jobs, and checks that none is lost.

test_runs.py runs it for its errors alone. To see how soon writes work again, from the root:

    PYTHONPATH=client/python/src /usr/bin/python3 -m tests.server.failover
"""

import contextlib
import json
import time

from nesting.v1 import job_pb2
from tests.server import jobs
from tests.server.nestd_process import Nestd, wait_until
from tests.server.postgres import Postgres

# What becomes of the old primary.
FATES = ("a standby", "read-only", "frozen")


def run(fate):
    """Returns the seconds from the old primary's end until a job is accepted."""
    with contextlib.ExitStack() as stack:
        primary = stack.enter_context(Postgres())
        standby = stack.enter_context(Postgres(standby_of=primary))
        primary.configure("synchronous_standby_names = '*'")
        wait_until(lambda: primary.sql("SELECT sync_state FROM pg_stat_replication") == "sync")
        url = primary.url().replace(
            f":{primary.port}/", f":{primary.port},127.0.0.1:{standby.port}/"
        )
        server, other = (stack.enter_context(Nestd("--store", url, "--threads=1")) for _ in "ab")
        request = jobs.endless_job()
        running = [jobs.with_layout(server, jobs.submit(server, request)) for _ in "ab"]
        queued = jobs.submit(server, jobs.quick_job())
        stream = jobs.watch(other, queued)
        next(stream)

        start = time.monotonic()
        if fate == "a standby":
            primary.restart_as_standby()
        elif fate == "read-only":
            primary.configure("default_transaction_read_only = on")
        else:
            stack.enter_context(primary.frozen())
        standby.sql("SELECT pg_promote()")
        later = jobs.quick_job(requestId="after the failover")
        wait_until(lambda: jobs.outcome(lambda: jobs.submit(server, later))[0] == "OK")
        seconds = time.monotonic() - start

        assert standby.sql("SELECT count(*) FROM nestd_jobs") == "4"
        for before in running:
            after = jobs.cancel(server, before.job_id)
            assert after.result.utilization >= before.result.utilization
            jobs.assert_can_be_cut(request, after.result)
        assert list(stream)[-1].job.state == job_pb2.JOB_STATE_SUCCEEDED
        assert jobs.ended(server, jobs.submit(server, later)).state == job_pb2.JOB_STATE_SUCCEEDED
        wait_until(lambda: all(each.metrics()["nestd_store_up"] for each in (server, other)))
        return seconds


if __name__ == "__main__":
    print(json.dumps({fate: round(run(fate), 1) for fate in FATES}, indent=2))

"""Kills servers under running jobs, and checks that every acknowledged job ends exactly once.

test_runs.py runs a short form. For the full one, from the root:

    PYTHONPATH=client/python/src /usr/bin/python3 -m tests.server.faults sqlite|postgres
"""

import argparse
import collections
import contextlib
import json
import random
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import grpc

from nesting.v1 import job_pb2
from tests.server import jobs
from tests.server.nestd_process import PATIENCE, Nestd, wait_until
from tests.server.postgres import Postgres

JOB_SECONDS = 0.8


class FaultRun:
    def __init__(self, servers):
        self.servers = servers
        self.logs = [server.log for server in servers]
        self.random = random.Random(1)
        self.saved_best = collections.defaultdict(float)
        self.endings = {}

    def ask(self, question):
        """Tries one server after another, as a client behind a load balancer would."""
        answers = []

        def attempt():
            try:
                answers.append(question(random.choice(self.servers).stub))
            except grpc.RpcError as error:
                if error.code().name not in ("UNAVAILABLE", "DEADLINE_EXCEEDED"):
                    raise
            return answers

        return wait_until(attempt, "any server to answer")[0]

    def submit(self, request):
        call = job_pb2.SubmitJobRequest(request=request)
        return self.ask(lambda stub: stub.SubmitJob(call, timeout=3)).job.job_id

    def observe(self):
        """Lists the jobs. No saved best may fall, and no job that has ended may change."""
        call = job_pb2.ListJobsRequest(page_size=1000)
        listed = self.ask(lambda stub: stub.ListJobs(call, timeout=3)).jobs
        for job in listed:
            assert job.progress.utilization >= self.saved_best[job.job_id], job
            if not job.progress.unplaced:
                self.saved_best[job.job_id] = job.progress.utilization
            if job.HasField("end_time") or job.job_id in self.endings:
                assert self.endings.setdefault(job.job_id, job) == job
        return listed

    def observe_for(self, seconds):
        end = time.monotonic() + seconds
        wait_until(lambda: self.observe() is not None and time.monotonic() >= end)

    def kill_one(self):
        self.observe_for(self.random.uniform(0.3, 2))
        server = self.random.choice(self.servers)
        server.restart()
        self.logs.append(server.log)

    def freeze_one(self):
        """Stops a replica under a job until another has taken it, then lets it try to go on."""
        endless = self.submit(jobs.endless_job(requestId="frozen", priority=1))

        def holder():
            listed = {job.job_id: job for job in self.observe()}
            held = (endless, listed[endless].attempts)
            for server in self.servers if listed[endless].progress.placed else []:
                started = server.logged("job started")
                if held in [(line["job"], line["attempt"]) for line in started]:
                    return server, held[1]
            return None

        frozen, attempt = wait_until(holder, "the job to start")
        everyone, self.servers = self.servers, [s for s in self.servers if s is not frozen]
        frozen.process.send_signal(signal.SIGSTOP)
        try:
            wait_until(lambda: jobs.get(self.servers[0], endless).attempts > attempt, "a takeover")
            jobs.cancel(self.servers[0], endless)
            self.observe()
        finally:
            frozen.process.send_signal(signal.SIGCONT)
            self.servers = everyone
        fenced = "job left to another attempt"
        wait_until(lambda: endless in [line["job"] for line in frozen.logged(fenced)], fenced)
        return endless

    def logged(self, message):
        return [line for log in self.logs for line in log if line["message"] == message]


def run(job_count, kills, postgres=None, flags=()):
    """One server on SQLite, or three on `postgres`. Returns what happened."""
    with contextlib.ExitStack() as stack:
        if postgres:
            flags = ["--store", postgres.new_database(), "--threads=1", "--lease=2s", *flags]
        else:
            flags = ["--threads=2", *flags]
        servers = [stack.enter_context(Nestd(*flags)) for _ in range(3 if postgres else 1)]
        faults = FaultRun(servers)
        requests = [
            jobs.job(requestId=f"order {n}", options={"timeLimit": f"{JOB_SECONDS}s", "seed": n})
            for n in range(job_count)
        ]

        def submit_all():
            # Spread out, so that kills fall among the submissions too.
            for request in requests:
                yield faults.submit(request)
                time.sleep(kills / job_count)

        submitted = stack.enter_context(ThreadPoolExecutor(1)).submit(list, submit_all())
        others = []
        for kill in range(kills):
            faults.kill_one()
            if postgres and kill == kills // 3:
                others.append(faults.freeze_one())
            if postgres and kill == 2 * kills // 3:
                postgres.stop()
                time.sleep(3)  # Longer than a lease.
                postgres.start()
        ids = submitted.result(PATIENCE)
        everything = set(ids + others)
        while len(faults.endings) < len(everything):
            ended = len(faults.endings)
            wait_until(lambda n=ended: faults.observe() and len(faults.endings) > n, "a job to end")

        assert {job.job_id for job in faults.observe()} == everything
        assert len(set(ids)) == job_count
        for request, job_id in zip(requests, ids, strict=True):
            job = jobs.get(servers[0], job_id)
            assert job.state == job_pb2.JOB_STATE_SUCCEEDED, job
            assert job.result.utilization >= faults.saved_best[job_id]
            jobs.assert_can_be_cut(request, job.result)
        ends = collections.Counter(line["job"] for line in faults.logged("job ended"))
        assert max(ends.values()) == 1
        attempts = [faults.endings[job_id].attempts for job_id in ids]
        return {
            "jobs": job_count,
            "kills": kills,
            "jobs resumed": sum(count > 1 for count in attempts),
            "most attempts": max(attempts),
            "late writes refused": len(faults.logged("job left to another attempt")),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("store", choices=["sqlite", "postgres"])
    parser.add_argument("--jobs", type=int, default=200, help="at most 999")
    parser.add_argument("--kills", type=int, default=20)
    arguments = parser.parse_args()
    with Postgres() if arguments.store == "postgres" else contextlib.nullcontext() as database:
        print(json.dumps(run(arguments.jobs, arguments.kills, database), indent=2))

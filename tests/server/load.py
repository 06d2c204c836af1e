"""Many small jobs over many streams, beside readers that have stalled.

test_runs.py runs a short form for its errors alone. The full one also measures memory, and how
fast the server answers while every core is searching. From the root:

    PYTHONPATH=client/python/src /usr/bin/python3 -m tests.server.load
"""

import argparse
import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

import grpc

from nesting.v1 import job_pb2, service_pb2_grpc
from tests.server import jobs
from tests.server.nestd_process import PATIENCE, Nestd, wait_until

STALLED_READERS = 10


def stall_readers(server):
    """Opens streams whose first message is far larger than their window, and never reads."""
    job_id = jobs.submit(server, jobs.endless_job(copies=2000))
    wait_until(lambda: jobs.get(server, job_id).progress.placed == 4000, "a large layout")
    narrow = [("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 1024)]
    request = job_pb2.WatchJobRequest(job_id=job_id, include_layouts=True)
    channels = [server.new_channel(*narrow) for _ in range(STALLED_READERS)]
    calls = [service_pb2_grpc.NestingServiceStub(each).WatchJob(request) for each in channels]
    # Python drives a connection only while something waits on it.
    assert all(jobs.is_serving(channel) for channel in channels)
    wait_until(lambda: server.metrics()["nestd_streams_open"] == STALLED_READERS)
    jobs.cancel(server, job_id)
    return calls


def nest(server, seed):
    """Returns how often the job was refused before it ran."""
    request = jobs.job(options={"timeLimit": "0.03s", "seed": seed, "includeLayouts": True})
    for refusals in range(4 * PATIENCE):
        try:
            *_, last = server.stub.Nest(request)
        except grpc.RpcError as error:
            if (error.code().name, jobs.reason(error)) != ("RESOURCE_EXHAUSTED", "QUEUE_FULL"):
                raise
            time.sleep(0.25)
        else:
            assert last.state == job_pb2.JOB_STATE_SUCCEEDED, last
            assert last.progress.placed + last.progress.unplaced == 12, last
            return refusals
    raise AssertionError("the queue never had room")


def run(server, job_count, streams):
    stalled = stall_readers(server)
    refusals, memory, most_open = 0, [], 0
    with ThreadPoolExecutor(streams + streams // 10) as callers:
        outcomes = callers.map(lambda seed: nest(server, seed), range(job_count))
        for done, refused in enumerate(outcomes, 1):
            refusals += refused
            if done % (job_count // 10) == 0:
                metrics = server.metrics()
                memory.append(round(metrics["nestd_memory_bytes"] / 2**20, 1))
                most_open = max(most_open, metrics["nestd_streams_open"])
    wait_until(lambda: server.metrics()['nestd_jobs_total{state="succeeded"}'] == job_count)
    # They were stalled throughout, and still get the end when they read on.
    wait_until(lambda: server.metrics()["nestd_streams_open"] == STALLED_READERS)
    assert all(list(call)[-1].job.state == job_pb2.JOB_STATE_CANCELLED for call in stalled)
    wait_until(lambda: server.metrics()["nestd_streams_open"] == 0)
    assert not [line for line in server.log if line.get("level") != "info"]
    return {
        "jobs": job_count,
        "most open streams": most_open,
        "clean refusals": refusals,
        "MiB in use after each tenth": memory,
    }


def measure_latency(server, streams, samples=1000):
    job_id = jobs.submit(server, jobs.endless_job(copies=25))
    jobs.with_layout(server, job_id)
    watchers = [jobs.watch(server, job_id) for _ in range(streams)]
    calls = {
        "GetJob": lambda: jobs.get(server, job_id),
        "health": lambda: jobs.is_serving(server.channel),
    }
    figures = {"busy threads": server.metrics()["nestd_threads_busy"]}
    for name, call in calls.items():
        times = []
        for _ in range(samples):
            time.sleep(0.005)
            start = time.perf_counter()
            call()
            times.append(1000 * (time.perf_counter() - start))
        cuts = statistics.quantiles(times, n=100)
        figures[f"{name} ms, median and 99th percentile"] = [round(cuts[i], 1) for i in (49, 98)]
    for watcher in watchers:
        watcher.cancel()
    jobs.cancel(server, job_id)
    return figures


def server_for(streams):
    return Nestd(f"--max-queued-jobs={streams}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--jobs", type=int, default=2000)
    parser.add_argument("--streams", type=int, default=200)
    arguments = parser.parse_args()
    with server_for(arguments.streams) as nestd:
        report = run(nestd, arguments.jobs, arguments.streams)
        print(json.dumps(report | measure_latency(nestd, arguments.streams), indent=2))

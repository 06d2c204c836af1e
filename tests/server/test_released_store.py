"""A store that release 91d7efe wrote opens whole."""

import contextlib
import hashlib
import json
import shutil
import sqlite3

import grpc
import pytest
from google.protobuf import json_format

from nesting.v1 import files_pb2, job_pb2, request_pb2
from tests.server.nestd_process import ROOT, wait_until

RELEASED = ROOT / "tests/released/91d7efe"
JOBS = [
    json_format.ParseDict(job, job_pb2.Job())
    for job in json.loads((RELEASED / "jobs.json").read_text())
]
ENDED = (job_pb2.JOB_STATE_SUCCEEDED, job_pb2.JOB_STATE_CANCELLED)


@pytest.fixture
def server(start, tmp_path):
    store = shutil.copyfile(RELEASED / "store.db", tmp_path / "store.db")
    return start(f"--store={store}", "--retention=0")


def stored(server, job):
    request = job_pb2.GetJobRequest(job_id=job.job_id, include_request=True)
    return server.stub.GetJob(request).job


def states_all_of(now, then):
    if isinstance(then, dict):
        return all(key in now and states_all_of(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(states_all_of, now, then))
    return now == then


def test_ended_jobs_come_back_with_all_that_they_had(server):
    ended = [job for job in JOBS if job.state in ENDED]
    assert len(ended) == 4
    for job in ended:
        assert states_all_of(*map(json_format.MessageToDict, (stored(server, job), job)))


def test_their_results_gain_the_figures_of_today_once(start, tmp_path):
    store = shutil.copyfile(RELEASED / "store.db", tmp_path / "store.db")
    starts = []
    for _ in range(2):
        with start(f"--store={store}", "--retention=0") as server:
            starts.append([stored(server, job) for job in JOBS if job.state in ENDED])
    assert starts[0] == starts[1]
    for job in starts[0]:
        result = job.result
        assert job.progress.net_utilization == result.net_utilization >= result.utilization - 1e-12
        assert all(point.net_utilization >= point.utilization - 1e-12 for point in job.history)
        assert result.totals.part_area / result.totals.stock_area == pytest.approx(
            result.utilization
        )
        assert len(result.remnants) == sum(len(layout.remnants) for layout in result.layouts)
    assert len({remnant.id for job in starts[0] for remnant in job.result.remnants}) == 2


def test_a_request_sent_again_joins_its_job(server):
    for job in JOBS:
        joined = server.stub.SubmitJob(job_pb2.SubmitJobRequest(request=job.request)).job
        assert joined.job_id == job.job_id


def test_unfinished_jobs_go_on(server):
    running, queued = (job for job in JOBS if job.state not in ENDED)
    wait_until(lambda: stored(server, running).attempts == 2)
    server.stub.CancelJob(job_pb2.CancelJobRequest(job_id=running.job_id))
    for job in (running, queued):
        wait_until(lambda job=job: stored(server, job).state in ENDED)
        assert stored(server, job).request == job.request
    assert stored(server, running).result.utilization >= running.result.utilization
    assert stored(server, queued).state == job_pb2.JOB_STATE_SUCCEEDED


def test_a_stored_job_that_would_now_be_refused_is_still_joined_and_exported(start, tmp_path):
    store = shutil.copyfile(RELEASED / "store.db", tmp_path / "store.db")
    job = next(job for job in JOBS if job.request_id == "order-strip")
    request = request_pb2.NestRequest()
    request.CopyFrom(job.request)
    request.parts.add(id="none of these", shape=request.parts[0].shape)
    request.materials.add(id="steel", density=7.85)
    content = request.SerializeToString(deterministic=True)
    with contextlib.closing(sqlite3.connect(store)) as database, database:
        ((seq,),) = database.execute(
            "UPDATE nestd_jobs SET fingerprint = ? WHERE id = ? RETURNING seq",
            (hashlib.sha256(content).digest(), job.job_id),
        )
        database.execute("UPDATE nestd_requests SET request = ? WHERE seq = ?", (content, seq))
    stub = start(f"--store={store}", "--retention=0").stub

    assert stub.SubmitJob(job_pb2.SubmitJobRequest(request=request)).job.job_id == job.job_id
    export = files_pb2.ExportLayoutRequest(job_id=job.job_id, format=files_pb2.EXPORT_FORMAT_DXF)
    assert b"ENTITIES" in stub.ExportLayout(export).files[0].content
    request.request_id = "another order"
    violations = stub.ValidateJob(job_pb2.ValidateJobRequest(request=request)).violations
    assert [each.field for each in violations] == ["parts[12].quantity", "materials[0].density"]
    with pytest.raises(grpc.RpcError, match="neither a quantity nor a fillerQuantity"):
        stub.SubmitJob(job_pb2.SubmitJobRequest(request=request))

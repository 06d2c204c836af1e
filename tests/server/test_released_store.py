"""A store that release 91d7efe wrote opens whole."""

import json
import shutil

import pytest
from google.protobuf import json_format

from nesting.v1 import job_pb2
from tests.server.nestd_process import ROOT, wait_until

RELEASED = ROOT / "tests/released"
JOBS = [
    json_format.ParseDict(job, job_pb2.Job())
    for job in json.loads((RELEASED / "jobs.json").read_text())
]
ENDED = (job_pb2.JOB_STATE_SUCCEEDED, job_pb2.JOB_STATE_CANCELLED)


@pytest.fixture
def server(start, tmp_path):
    store = shutil.copyfile(RELEASED / "store-1.db", tmp_path / "store.db")
    return start(f"--store={store}", "--retention=0")


def stored(server, job):
    request = job_pb2.GetJobRequest(job_id=job.job_id, include_request=True)
    return server.stub.GetJob(request).job


def test_ended_jobs_come_back_as_they_were(server):
    ended = [job for job in JOBS if job.state in ENDED]
    assert len(ended) == 4
    for job in ended:
        assert stored(server, job) == job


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

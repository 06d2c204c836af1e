"""The Python client against a scripted service. tests/e2e has it against real servers."""

from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from grpc import StatusCode

import nestd
from nestd import api
from nesting.v1 import service_pb2_grpc

RUNNING, SUCCEEDED = api.JOB_STATE_RUNNING, api.JOB_STATE_SUCCEEDED


class Scripted(service_pb2_grpc.NestingServiceServicer):
    """Each call takes the next turn: (states to send, final code, reason). The last repeats."""

    def __init__(self):
        self.turns, self.calls, self.cancelled = [], [], []

    def play(self, call_id, context):
        self.calls.append(call_id)
        self.metadata = dict(context.invocation_metadata())
        states, code, reason = self.turns.pop(0) if len(self.turns) > 1 else self.turns[0]
        yield from states
        if reason:
            context.set_trailing_metadata([("nestd-reason", reason)])
        if code != StatusCode.OK:
            context.abort(code, "as scripted")

    def Nest(self, request, context):
        for state in self.play(request.request_id, context):
            yield api.NestResponse(job_id="job-1", state=state, result={"utilization": 0.5})

    def WatchJob(self, request, context):
        error = api.JobError(code=10, message="it kept crashing", reason="TOO_MANY_ATTEMPTS")
        for state in self.play(request.job_id, context):
            yield api.WatchJobResponse(job=api.Job(state=state, error=error))

    def SubmitJob(self, request, context):
        list(self.play(request.request.request_id, context))
        return api.SubmitJobResponse()

    def DeleteJob(self, request, context):
        list(self.play(request.job_id, context))
        return api.DeleteJobResponse()

    def CancelJob(self, request, context):
        self.cancelled.append(request.job_id)
        return api.CancelJobResponse()


def turn(*states, code=StatusCode.OK, reason=""):
    return states, code, reason


@pytest.fixture
def service():
    service, server = Scripted(), grpc.server(ThreadPoolExecutor(4))
    service_pb2_grpc.add_NestingServiceServicer_to_server(service, server)
    service.address = f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}"
    server.start()
    yield service
    server.stop(None).wait()


@pytest.fixture
def client(service):
    with nestd.Client(service.address, token="secret\n") as client:
        yield client


def test_nest_rejoins_its_job_under_one_request_id(service, client):
    service.turns = [
        turn(code=StatusCode.RESOURCE_EXHAUSTED, reason="QUEUE_FULL"),
        turn(RUNNING, code=StatusCode.UNAVAILABLE),
        turn(RUNNING),
        turn(SUCCEEDED),
    ]
    request, seen = api.NestRequest(), []
    result = client.nest(request, lambda update: seen.append(update.state))
    assert (result.utilization, seen) == (0.5, [RUNNING, RUNNING, SUCCEEDED])
    assert len(service.calls) == 4 and len(set(service.calls)) == 1 and service.calls[0]
    assert service.metadata["authorization"] == "Bearer secret"
    assert not request.request_id and not service.cancelled


def test_lasting_errors_are_not_retried(service, client):
    service.turns = [turn(code=StatusCode.RESOURCE_EXHAUSTED, reason="OUT_OF_MEMORY")]
    with pytest.raises(nestd.NestError, match="RESOURCE_EXHAUSTED: as scripted") as failure:
        client.submit_job(api.NestRequest(request_id="mes-1"))
    assert (failure.value.reason, service.calls) == ("OUT_OF_MEMORY", ["mes-1"])


def test_a_failed_job_raises_and_is_not_run_again(service, client):
    service.turns = [turn(api.JOB_STATE_FAILED, code=StatusCode.INTERNAL)]
    with pytest.raises(nestd.NestError, match="INTERNAL"):
        client.nest(api.NestRequest())
    with pytest.raises(nestd.NestError, match="ABORTED: it kept crashing"):
        client.wait_job("job-1")
    assert len(service.calls) == 2


def test_gives_up_when_its_patience_ends(service):
    service.turns = [turn(code=StatusCode.UNAVAILABLE)]
    client = nestd.Client(service.address, retry=nestd.Retry(patience=0.2))
    with client, pytest.raises(nestd.NestError, match="UNAVAILABLE"):
        client.submit_job(api.NestRequest())
    assert len(service.calls) > 1


@pytest.mark.parametrize("request_id, cancelled", [("", ["job-1"]), ("mes-1", [])])
def test_leaving_a_stream_cancels_only_a_job_without_an_id(service, client, request_id, cancelled):
    service.turns = [turn(RUNNING, RUNNING)]
    updates = client.stream(api.NestRequest(request_id=request_id))
    next(updates)
    updates.close()
    assert service.cancelled == cancelled


def test_delete_forgives_not_found_only_after_a_lost_answer(service, client):
    service.turns = [turn(code=StatusCode.UNAVAILABLE), turn(code=StatusCode.NOT_FOUND)]
    client.delete_job("job-1")
    with pytest.raises(nestd.NestError, match="NOT_FOUND"):
        client.delete_job("job-1")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_job_files_load_in_any_unicode_encoding(tmp_path, encoding):
    path = tmp_path / "job.json"
    path.write_text('{"name": "Träger", "strip": {"width": 5}}', encoding=encoding)
    assert nestd.load_job(path) == api.NestRequest(name="Träger", strip={"width": 5})

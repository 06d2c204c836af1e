"""What a caller in any language relies on: details, sizes, traces and the OpenAPI description."""

import gzip
import re
import socket
import threading

import grpc
import jsonschema
import pytest
from google.protobuf import json_format

from nestd import NestError
from nesting.v1 import files_pb2, job_pb2, service_pb2, service_pb2_grpc
from tests.http.support import Client, events, quick_job
from tests.server import jobs
from tests.server.nestd_process import PATIENCE, ROOT, Nestd, wait_until


@pytest.fixture(scope="module")
def server():
    with Nestd("--log-level=debug") as running:
        yield running


@pytest.fixture(scope="module")
def large(server):
    request = jobs.job(12_000, options={"timeLimit": "60s", "targetUtilization": 0.1})
    job_id = jobs.ended(server, jobs.submit(server, request)).job_id
    return files_pb2.ExportLayoutRequest(job_id=job_id, format=files_pb2.EXPORT_FORMAT_DXF)


def refusal_of(server, request):
    with pytest.raises(grpc.RpcError) as raised:
        jobs.submit(server, request)
    return NestError.of(raised.value)


def test_every_method_of_the_api_is_served(server):
    for method in service_pb2.DESCRIPTOR.services_by_name["NestingService"].methods:
        call = server.channel.unary_stream(f"/nesting.v1.NestingService/{method.name}")(b"")
        assert jobs.outcome(call.__next__)[0] in ("OK", "INVALID_ARGUMENT"), method.name
        call.cancel()


def test_every_bad_field_is_named_and_nothing_is_queued(server):
    request = jobs.job(name="a\0b", spacing=-1, options={"threads": -1, "timeLimit": "999999s"})
    request.ClearField("strip")
    request.sheets.add(id="flat", length=100)
    request.sheets.add(id="dear", length=100, width=100, cost=-5)
    request.parts[0].quantity = -1
    request.parts[1].shape.outer.points[1].y = 40
    expected = {"name", "spacing", "options.threads", "options.timeLimit", "sheets[0].width"}
    expected |= {"sheets[1].cost", "parts[0].quantity", "parts[1].shape"}

    def validate(job):
        return list(server.stub.ValidateJob(job_pb2.ValidateJobRequest(request=job)).violations)

    violations = validate(request)
    assert sorted(each.field for each in violations) == sorted(expected)
    error = refusal_of(server, request)
    assert (error.violations, error.message) == (violations, violations[0].description)
    reply = Client(server).send("POST", "/v1/jobs", json_format.MessageToDict(request))
    info, bad = reply.json["error"]["details"]
    assert info["reason"] == "INVALID_ARGUMENT"
    assert {each["field"] for each in bad["fieldViolations"]} == expected

    assert validate(jobs.quick_job(name="only validated")) == []
    assert not server.stub.ListJobs(job_pb2.ListJobsRequest(name_contains="only validated")).jobs


def test_very_many_bad_fields_still_fit_in_the_trailers(server):
    request = jobs.quick_job()
    for i in range(2000):
        request.parts.add(id=f"{i} " + "門" * 70, quantity=-1, shape=request.parts[0].shape)
    error = refusal_of(server, request)
    assert error.code.name == "INVALID_ARGUMENT"
    assert 10 < len(error.violations) < 1000


def test_a_large_export_reaches_a_stock_client_in_pieces(server, large):
    whole = server.stub.ExportLayout(large, timeout=PATIENCE).files[0].content
    assert len(whole) > 4 << 20
    with grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0)]) as channel:
        stub = service_pb2_grpc.NestingServiceStub(channel)
        pieces = [
            each.piece for each in stub.StreamExport(files_pb2.StreamExportRequest(request=large))
        ]
    assert b"".join(piece.content for piece in pieces) == whole
    assert {piece.name for piece in pieces} == {"nest.dxf"}


def test_responses_are_compressed(server, large):
    path = f"/v1/jobs/{large.job_id}/export?format=dxf"
    plain = Client(server).send("GET", path, headers={"Accept-Encoding": "gzip;q=0"}).body
    packed = Client(server).send("GET", path, headers={"Accept-Encoding": "br, gzip"})
    assert packed.headers["Content-Encoding"] == "gzip"
    assert gzip.decompress(packed.body) == plain

    relayed = []

    def copy(source, target):
        while block := source.recv(1 << 16):
            relayed.append(len(block))
            target.sendall(block)

    def relay(listener):
        host, port = server.address.split(":")
        with listener.accept()[0] as near, socket.create_connection((host, int(port))) as far:
            threading.Thread(target=copy, args=(far, near), daemon=True).start()
            copy(near, far)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=relay, args=(listener,), daemon=True).start()
        options = [("grpc.max_receive_message_length", -1), ("grpc.enable_http_proxy", 0)]
        with grpc.insecure_channel(f"127.0.0.1:{listener.getsockname()[1]}", options) as channel:
            stub = service_pb2_grpc.NestingServiceStub(channel)
            assert stub.ExportLayout(large, timeout=PATIENCE).files[0].content == plain
    assert sum(relayed) < len(plain) / 3


def test_a_traceparent_reaches_the_log(server):
    traces = ["1" * 32, "2" * 32]
    first, second = (f"00-{trace}-b7ad6b7169203331-01" for trace in traces)
    list(server.stub.Nest(jobs.quick_job(), metadata=[("traceparent", first)], timeout=PATIENCE))
    Client(server).send("POST", "/v1/jobs", quick_job(), {"traceparent": second})
    for message in ("job accepted", "call ended"):
        wait_until(lambda m=message: set(traces) <= {x.get("trace_id") for x in server.logged(m)})


def test_one_stream_tells_of_every_job(server):
    api = Client(server)
    stream = server.stub.WatchJobs(job_pb2.WatchJobsRequest(), timeout=PATIENCE)
    with api.open("GET", "/v1/events") as response:
        next(stream), next(events(response))
        job_id = api.submit(quick_job())
        seen = (job for event in events(response) for job in event["data"]["jobs"])
        assert any((job["jobId"], job["state"]) == (job_id, "JOB_STATE_SUCCEEDED") for job in seen)
    assert any(job.job_id == job_id and job.HasField("end_time") for m in stream for job in m.jobs)
    stream.cancel()


def test_the_openapi_description_has_every_route_and_fits_the_answers(server):
    api = Client(server)
    description = api.call("GET", "/openapi.json")
    routes = re.findall(r'\{"([A-Z]+)", "(/v1/\S+)"', (ROOT / "server/http/routes.cc").read_text())
    paths = description["paths"]
    assert {(method.upper(), path) for path in paths for method in paths[path]} == set(routes)

    for schema in description["components"]["schemas"].values():
        schema["additionalProperties"] = False
    job_id = api.finish(quick_job())
    for method, path, body in (
        ("GET", "/v1/jobs/{id}", None),
        ("GET", "/v1/jobs", None),
        ("GET", "/v1/status", None),
        ("POST", "/v1/jobs", quick_job()),
        ("POST", "/v1/jobs", quick_job(margin=-1)),
        ("POST", "/v1/requests/parse", quick_job()),
        ("POST", "/v1/requests/validate", quick_job(margin=-1)),
        ("POST", "/v1/layouts/export", {"jobId": job_id, "format": "svg"}),
    ):
        reply = api.send(method, path.replace("{id}", job_id), body)
        answers = paths[path][method.lower()]["responses"]
        answer = answers.get(str(reply.status), answers["default"])
        schema = answer["content"]["application/json"]["schema"]
        jsonschema.validate(reply.json, {**schema, "components": description["components"]})

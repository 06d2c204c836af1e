"""The Nest stream as a stock gRPC client sees it, and the cache that jobs share."""

import json
import sys

from tests.e2e.support import awkward_job, load, nestctl, run, save
from tests.server.nestd_process import ROOT

REPEATABLE = {"algorithm": "ALGORITHM_IGAA", "generations": 5, "seed": 3}

STOCK_CLIENT = """
import json, sys
import grpc
from google.protobuf import json_format
from nesting.v1 import request_pb2, service_pb2_grpc

request = json_format.Parse(open("job.json").read(), request_pb2.NestRequest())
stub = service_pb2_grpc.NestingServiceStub(grpc.insecure_channel(sys.argv[1]))
print(json.dumps([json_format.MessageToDict(message, True) for message in stub.Nest(request)]))
"""


def test_a_client_generated_from_the_proto_gets_the_same_layout(server):
    protos = sorted((ROOT / "proto").rglob("*.proto"))
    protoc = (sys.executable, "-m", "grpc_tools.protoc", f"-I{ROOT / 'proto'}", "-I/usr/include")
    run(*protoc, "--python_out=.", "--grpc_python_out=.", *protos)
    save("job.json", awkward_job(**REPEATABLE, includeLayouts=True))
    stream = json.loads(run(sys.executable, "-c", STOCK_CLIENT, server.address).stdout)

    assert len({message["jobId"] for message in stream}) == 1
    assert stream[-1]["state"] == "JOB_STATE_SUCCEEDED"
    utilizations = [message["progress"]["utilization"] for message in stream]
    assert utilizations == sorted(utilizations)
    assert utilizations[-1] == stream[-1]["result"]["utilization"] > 0
    for flags in ([], ["--server", server.address]):
        nestctl("nest", "job.json", "--out", "r.json", *flags)
        assert load("r.json")["layouts"] == stream[-1]["result"]["layouts"]


def test_the_same_shapes_under_other_ids_build_no_nfp(server):
    def nest(prefix):
        job = save("job.json", awkward_job(prefix, **REPEATABLE))
        nestctl("nest", job, "--server", server.address, "--out", "r.json")
        return [server.metrics()[f"nestd_nfp_cache_{kind}_total"] for kind in ("misses", "hits")]

    (misses, hits), (later_misses, later_hits) = nest("monday-"), nest("tuesday-")
    assert later_misses == misses > 0
    assert later_hits > hits

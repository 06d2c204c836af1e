"""Small jobs, and ways to follow and judge them."""

import itertools

import grpc
from google.protobuf import json_format
from shapely import affinity
from shapely.geometry import Polygon, box

from nesting.v1 import job_pb2, request_pb2
from tests.server.nestd_process import PATIENCE, wait_until

OUTLINES = {
    "claw": [(0, 0), (43, 0), (47, 11), (15, 14), (11, 37), (0, 29)],
    "sail": [(0, 0), (29, -5), (35, 9), (17, 21), (3, 12)],
}


def job(copies=6, **fields):
    """No layout of it is provably the best, so it runs until a limit stops it."""
    parts = [
        {
            "id": name,
            "quantity": copies,
            "rotations": [0, 180],
            "shape": {"outer": {"points": [{"x": x, "y": y} for x, y in corners]}},
        }
        for name, corners in OUTLINES.items()
    ]
    content = {"parts": parts, "strip": {"width": 97}, **fields}
    return json_format.ParseDict(content, request_pb2.NestRequest())


def quick_job(**fields):
    return job(options={"algorithm": "ALGORITHM_IGAA", "generations": 1}, **fields)


def endless_job(**fields):
    return job(options={"timeLimit": "3600s"}, **fields)


def submit(server, request):
    call = job_pb2.SubmitJobRequest(request=request)
    return server.stub.SubmitJob(call, timeout=PATIENCE).job.job_id


def get(server, job_id):
    return server.stub.GetJob(job_pb2.GetJobRequest(job_id=job_id), timeout=PATIENCE).job


def cancel(server, job_id):
    server.stub.CancelJob(job_pb2.CancelJobRequest(job_id=job_id), timeout=PATIENCE)
    return ended(server, job_id)


def watch(server, job_id):
    return server.stub.WatchJob(job_pb2.WatchJobRequest(job_id=job_id), timeout=PATIENCE)


def ended(server, job_id):
    return list(watch(server, job_id))[-1].job


def with_layout(server, job_id):
    wait_until(lambda: get(server, job_id).progress.placed, "a first layout")
    return get(server, job_id)


def reason(error):
    return dict(error.trailing_metadata() or ()).get("nestd-reason")


def outcome(call):
    """The code's name and the reason with which call() ends."""
    try:
        call()
    except grpc.RpcError as error:
        return error.code().name, reason(error)
    return "OK", None


def is_serving(channel, service=""):
    """Asks grpc.health.v1, whose two messages are short enough to write out."""
    check = channel.unary_unary("/grpc.health.v1.Health/Check")
    return check(bytes([0x0A, len(service)]) + service.encode(), timeout=PATIENCE) == b"\x08\x01"


def assert_can_be_cut(request, result):
    """Judges a result of job() by Shapely, which shares nothing with the server's checker."""
    (layout,) = result.layouts
    assert len(layout.placements) == sum(part.quantity for part in request.parts)
    shapes = []
    for placed in layout.placements:
        turned = affinity.rotate(Polygon(OUTLINES[placed.part_id]), placed.rotation, origin=(0, 0))
        shapes.append(affinity.translate(turned, placed.x, placed.y).buffer(-1e-4))
    stock = box(0, 0, layout.length, request.strip.width)
    assert all(stock.contains(shape) for shape in shapes)
    assert not any(a.intersects(b) for a, b in itertools.combinations(shapes, 2))

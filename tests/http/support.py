"""A plain HTTP client for nestd, and jobs to give it."""

import http.client
import json
import math
import random
from dataclasses import dataclass

from tests.server.nestd_process import PATIENCE, ROOT, wait_until

EXAMPLES = ROOT / "examples"
WRITER, READER = "writer-0123456789abcdef", "reader-0123456789abcdef"


def token_file(folder):
    path = folder / "tokens"
    path.write_text(f"read-write {WRITER}\nread-only {READER}\n")
    return path


def polygon(*corners):
    return {"outer": {"points": [{"x": x, "y": y} for x, y in corners]}}


def quick_job(**fields):
    plate = {"id": "plate", "quantity": 2, "shape": polygon((0, 0), (40, 0), (40, 20), (0, 20))}
    return {"parts": [plate], "strip": {"width": 40}, "options": {"timeLimit": "1s"}, **fields}


def long_job(**fields):
    """It runs until it is stopped, and has room to improve all the while."""
    chance = random.Random(1)

    def blob():
        radii = [chance.uniform(10, 40) for _ in range(7)]
        return polygon(
            *[(r * math.cos(i * 0.89), r * math.sin(i * 0.89)) for i, r in enumerate(radii)]
        )

    parts = [
        {"id": f"p{i}", "quantity": 4, "rotations": [0, 180], "shape": blob()} for i in range(9)
    ]
    return {"parts": parts, "strip": {"width": 200}, "options": {"timeLimit": "900s"}, **fields}


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def refusal(self):
        return self.status, self.json["error"]["reason"]


class Client:
    def __init__(self, server, token=None, tls=None):
        self.server = server
        self.headers = {"Authorization": f"Bearer {token}"} if token else {}
        self.tls = tls

    def open(self, method, path, body=None, headers=()):
        """Returns the response unread. It holds the connection, which ends with it."""
        address = self.server.http_address
        if self.tls:
            connection = http.client.HTTPSConnection(address, timeout=PATIENCE, context=self.tls)
        else:
            connection = http.client.HTTPConnection(address, timeout=PATIENCE)
        content = json.dumps(body).encode() if isinstance(body, dict) else body
        kind = {"Content-Type": "application/json"} if body is not None else {}
        connection.request(method, path, content, {**kind, **self.headers, **dict(headers)})
        return connection.getresponse()

    def send(self, method, path, body=None, headers=()):
        with self.open(method, path, body, headers) as response:
            return Reply(response.status, response.headers, response.read())

    def call(self, method, path, body=None):
        reply = self.send(method, path, body)
        assert reply.status == 200, reply.body
        return reply.json

    def submit(self, job):
        return self.call("POST", "/v1/jobs", job)["job"]["jobId"]

    def job(self, job_id):
        return self.call("GET", f"/v1/jobs/{job_id}?includeRequest=true")["job"]

    def finish(self, job):
        job_id = self.submit(job)
        wait_until(lambda: self.job(job_id)["state"] == "JOB_STATE_SUCCEEDED", "the job to end")
        return job_id


def events(response):
    """Each server-sent event as a dict of its fields, with `data` parsed."""
    event = {}
    for line in response:
        if line != b"\n":
            name, value = line.decode().rstrip("\n").split(": ", 1)
            event[name] = json.loads(value) if name == "data" else value
        else:
            yield event
            event = {}

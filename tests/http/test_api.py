"""The HTTP API of a real nestd."""

import base64
import json
import os
import re
import signal
import socket
import ssl
import subprocess

import pytest

from tests.http.support import (
    EXAMPLES,
    READER,
    WRITER,
    Client,
    events,
    long_job,
    quick_job,
    token_file,
)
from tests.server.nestd_process import FREE_PORTS, NESTD, PATIENCE, Nestd, wait_until

MES = "https://mes.example:8443"


@pytest.fixture(scope="module")
def api():
    flags = ["--threads=1", "--max-message-mb=1", "--heartbeat=100ms"]
    with Nestd(*flags, f"--http-allow-origin={MES}", "--http-allow-host=nest.example") as server:
        yield Client(server)


@pytest.fixture(scope="module")
def done(api):
    return api.finish(quick_job(name="Tür & more", requestId="order-1"))


def test_a_job_is_submitted_read_listed_and_deleted(api):
    job_id = api.finish(quick_job(name="to delete"))
    job = api.job(job_id)
    assert job["result"]["utilization"] == pytest.approx(1, abs=1e-3)
    assert job["request"]["parts"][0]["id"] == "plate"
    listed = api.call("GET", "/v1/jobs?states=succeeded&states=failed&nameContains=to+delete")
    assert [job["jobId"] for job in listed["jobs"]] == [job_id]
    assert api.call("DELETE", f"/v1/jobs/{job_id}") == {}
    assert api.send("GET", f"/v1/jobs/{job_id}").status == 404


def test_lists_are_paged_and_filtered(api, done):
    api.finish(quick_job())
    first = api.call("GET", "/v1/jobs?pageSize=1")
    second = api.call("GET", f"/v1/jobs?page_size=1&pageToken={first['nextPageToken']}")
    assert len(first["jobs"]) == len(second["jobs"]) == 1
    assert first["jobs"] != second["jobs"]
    assert api.call("GET", "/v1/jobs?nameContains=T%C3%BCr%20%26")["jobs"][0]["jobId"] == done


def test_a_request_id_joins_or_conflicts(api, done):
    assert api.submit(quick_job(name="Tür & more", requestId="order-1")) == done
    assert api.send("POST", "/v1/jobs", quick_job(requestId="order-1")).status == 409


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "cause"),
    [
        ("POST", "/v1/jobs", quick_job(margin=25), 400, "leaves no room"),
        ("POST", "/v1/jobs", quick_job(spaceing=1), 400, 'did you mean "spacing"'),
        ("POST", "/v1/jobs", b'{"parts": [', 400, "line 1"),
        ("POST", "/v1/jobs?priority=1", quick_job(), 400, "priority"),
        ("GET", "/v1/jobs?pageSise=1", None, 400, 'did you mean "pageSize"'),
        ("GET", "/v1/jobs?pageSize=many", None, 400, "pageSize"),
        ("GET", "/v1/jobs/a?jobId=b", None, 400, "cannot be given here"),
        ("POST", "/v1/jobs/a/cancel", {"force": True}, 400, "force"),
        ("GET", "/v1/jobs/%ff%22%0a/events", None, 404, ""),
        ("GET", "/v1/nothing", None, 404, "/v1/nothing"),
        ("GET", "/missing.js", None, 404, "/missing.js"),
        ("PUT", "/v1/jobs", None, 405, "POST, GET"),
    ],
)
def test_errors_are_json_and_name_the_cause(api, method, path, body, status, cause):
    reply = api.send(method, path, body)
    assert reply.status == reply.json["error"]["code"] == status
    assert cause in reply.json["error"]["message"]


def test_a_body_past_the_limit_is_refused_however_it_is_sent(api):
    body = json.dumps(quick_job()).encode().ljust(2**20)
    assert api.send("POST", "/v1/requests/parse", body).status == 200
    for too_long in (body + b" ", iter([body, b" "])):
        assert api.send("POST", "/v1/jobs", too_long).refusal == (413, "MESSAGE_TOO_LARGE")


def test_a_caller_that_leaves_in_mid_request_is_let_go(api):
    host, port = api.server.http_address.split(":")
    for _ in range(20):
        with socket.create_connection(
            (host, int(port)), timeout=45
        ) as caller:  # Under the idle limit.
            caller.sendall(b"GET /v1/jo")
            caller.shutdown(socket.SHUT_WR)
            assert caller.recv(1) == b""


def exchange(api, *pieces):
    """Sends raw bytes, and returns all that comes back until the server closes."""
    host, port = api.server.http_address.split(":")
    with socket.create_connection((host, int(port)), timeout=45) as caller:
        caller.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for piece in pieces:
            caller.sendall(piece)
        return b"".join(iter(lambda: caller.recv(65536), b""))


def test_requests_follow_each_other_on_one_connection_however_they_are_split(api):
    body = json.dumps(quick_job(name="split")).encode()
    start = b" HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    chunks = b"".join(b"%x\r\n%s\r\n" % (len(part), part) for part in (body[:9], body[9:], b""))
    raw = b"HEAD /" + start + b"\r\n"
    raw += b"POST /v1/nothing" + start + b"Content-Length: 2\r\n\r\n{}"
    raw += b"POST /v1/requests/parse" + start + b"Expect: 100-continue\r\n"
    raw += b"Transfer-Encoding: chunked\r\n\r\n" + chunks
    raw += b"GET /v1/status" + start + b"Connection: close\r\n\r\n"
    for pieces in ([raw], [bytes([byte]) for byte in raw]):
        answers = exchange(api, *pieces)
        assert re.findall(rb"HTTP/1.1 (\d+)", answers) == [b"200", b"404", b"100", b"200", b"200"]
        assert b'"split"' in answers
        assert b"<html" not in answers


@pytest.mark.parametrize(
    ("raw", "status"),
    [
        (b"hello there\r\n\r\n", 400),
        (b"POST /v1/jobs HTTP/1.1\r\nContent-Length: many\r\n\r\n", 400),
        (b"POST /v1/jobs HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n", 400),
        (b"GET / HTTP/1.1\r\nCookie: " + b"x" * 40_000 + b"\r\n\r\n", 431),
    ],
    ids=["words", "length", "chunk", "cookie"],
)
def test_what_is_not_http_is_refused_and_closed(api, raw, status):
    head, body = exchange(api, raw).split(b"\r\n\r\n")
    assert head.startswith(b"HTTP/1.1 %d " % status)
    assert json.loads(body)["error"]["reason"] == "NOT_HTTP"


def test_an_old_client_gets_its_events_without_chunks(api, done):
    request = b"GET /v1/jobs/%s/events HTTP/1.0\r\nHost: localhost\r\n\r\n" % done.encode()
    assert exchange(api, request).split(b"\r\n\r\n")[1].startswith(b"retry: 1000\nid: end\n")


def test_files_go_in_and_come_out(api, done):
    content = base64.b64encode((EXAMPLES / "bracket.dxf").read_bytes()).decode()
    imported = api.call(
        "POST", "/v1/parts/import", {"files": [{"name": "b.dxf", "content": content}]}
    )
    assert len(imported["parts"][0]["shape"]["holes"]) == 3

    download = api.send("GET", f"/v1/jobs/{done}/export?format=svg")
    assert download.headers["Content-Disposition"] == 'attachment; filename="nest.svg"'
    [file] = api.call("POST", "/v1/layouts/export", {"jobId": done, "format": "svg"})["files"]
    assert base64.b64decode(file["content"]) == download.body

    stacked = {"layouts": [{"placements": [{"partId": "plate"}] * 2}]}
    checked = api.call("POST", "/v1/layouts/check", {"request": quick_job(), "result": stacked})
    assert [fault["kind"] for fault in checked["faults"]] == ["FAULT_KIND_OVERLAP"]


def test_a_job_file_is_read_in_any_encoding(api):
    saved = json.dumps(quick_job(name="Tür"), ensure_ascii=False).encode("utf-16")
    assert api.call("POST", "/v1/requests/parse", saved)["name"] == "Tür"


def test_events_resume_after_a_drop_and_end_with_the_result(api):
    job_id = api.submit(long_job())
    path = f"/v1/jobs/{job_id}/events?includeLayouts=true"
    with api.open("GET", path) as response:
        assert response.headers["Content-Type"] == "text/event-stream"
        seen = next(e for e in events(response) if e["data"]["job"]["progress"]["utilization"])
    with api.open("GET", path, headers={"Last-Event-ID": seen["id"]}) as response:
        stream = events(response)
        first = next(stream)
        assert first["retry"] == "1000"
        assert int(first["id"]) >= int(seen["id"])
        assert first["data"]["job"]["result"]["layouts"] and first["data"]["job"]["history"]
        assert api.send("DELETE", f"/v1/jobs/{job_id}").status == 400
        api.call("POST", f"/v1/jobs/{job_id}/cancel")
        *_, last = stream
    assert last["data"]["job"]["state"] == "JOB_STATE_CANCELLED"
    assert last["data"]["job"]["result"]["layouts"]
    assert api.send("GET", path, headers={"Last-Event-ID": last["id"]}).status == 204


def test_streams_hold_no_thread_keep_to_their_limit_and_are_told_of_a_shutdown():
    with Nestd("--threads=1", "--max-streams=60", "--heartbeat=100ms") as server:
        api = Client(server)
        api.submit(long_job())
        path = f"/v1/jobs/{api.submit(long_job())}/events"
        threads = len(os.listdir(f"/proc/{server.process.pid}/task"))
        streams = [api.open("GET", path) for _ in range(60)]
        for stream in streams:
            assert next(events(stream))["data"]["job"]["jobId"] in path
        assert len(os.listdir(f"/proc/{server.process.pid}/task")) < threads + 10
        assert api.send("GET", path).refusal == (429, "TOO_MANY_STREAMS")

        streams.pop().close()
        wait_until(lambda: api.open("GET", path).status == 200, "the closed stream's place")
        assert server.stop(signal.SIGTERM) == 0
        *_, last = events(streams[0])
        assert (last["event"], last["data"]["error"]["reason"]) == ("interrupted", "SHUTTING_DOWN")


@pytest.mark.parametrize(
    ("headers", "reason"),
    [
        ({"Origin": "https://other.example"}, "ORIGIN_NOT_ALLOWED"),
        ({"Origin": "http://127.0.0.1:1"}, "ORIGIN_NOT_ALLOWED"),
        ({"Origin": "null"}, "ORIGIN_NOT_ALLOWED"),
        ({"Sec-Fetch-Site": "cross-site"}, "ORIGIN_NOT_ALLOWED"),
        ({"Sec-Fetch-Site": "same-site"}, "ORIGIN_NOT_ALLOWED"),
        ({"Host": "other.example", "Origin": "http://other.example"}, "HOST_NOT_ALLOWED"),
        ({"Host": "127.0.0.1.other.example", "Sec-Fetch-Site": "same-origin"}, "HOST_NOT_ALLOWED"),
    ],
)
def test_another_site_can_neither_read_nor_start_jobs(api, headers, reason):
    for method, body in (("GET", None), ("OPTIONS", None), ("POST", quick_job(name="foreign"))):
        reply = api.send(method, "/v1/jobs", body, headers)
        assert reply.refusal == (403, reason)
        assert "Access-Control-Allow-Origin" not in reply.headers
    assert api.call("GET", "/v1/jobs?nameContains=foreign")["jobs"] == []


def test_a_body_that_a_form_could_send_is_refused(api):
    reply = api.send("POST", "/v1/jobs", quick_job(), {"Content-Type": "text/plain"})
    assert reply.refusal == (415, "NOT_JSON")


@pytest.mark.parametrize("encoding", ["br", "deflate", "gzip, gzip"])
def test_a_body_in_an_unknown_encoding_is_refused(api, encoding):
    reply = api.send("POST", "/v1/jobs", quick_job(), {"Content-Encoding": encoding})
    assert reply.refusal == (415, "UNKNOWN_ENCODING")
    assert reply.headers["Accept-Encoding"] == "gzip"
    plain = api.send("POST", "/v1/requests/parse", {}, {"Content-Encoding": "Identity"})
    assert plain.status == 200


def test_a_query_is_unescaped_and_a_lone_per_cent_sign_stands_for_itself(api):
    job_id = api.finish(quick_job(name="a+b 5%z 7%"))
    for text in ("a%2Bb+5%z", "%207%", "7%25"):
        found = api.call("GET", f"/v1/jobs?nameContains={text}")["jobs"]
        assert [job["jobId"] for job in found] == [job_id]


def test_the_own_page_and_listed_sites_and_hosts_are_served(api):
    for host in ("localhost:9", "[::1]:9", "NEST.example"):
        assert (
            api.send("GET", "/v1/jobs", None, {"Host": host, "Origin": f"http://{host}"}).status
            == 200
        )
    for method, status in (("OPTIONS", 204), ("GET", 200)):
        reply = api.send(method, "/v1/jobs", None, {"Origin": MES, "Sec-Fetch-Site": "cross-site"})
        assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (status, MES)
    assert (
        api.send("GET", "/").headers["Content-Security-Policy"].endswith(f"frame-ancestors {MES}")
    )


def test_every_route_asks_for_its_token(tmp_path):
    writes = ["POST /v1/jobs", "DELETE /v1/jobs/a", "POST /v1/jobs/a/cancel"]
    writes += [f"POST /v1/jobs/a/{path}" for path in ("reserve", "release", "reports", "take-back")]
    writes += ["POST /v1/jobs/a/remainder", "POST /v1/stock"]
    reads = [
        f"GET /v1/{path}" for path in ("status", "jobs", "jobs/a", "jobs/a/events", "jobs/a/export")
    ]
    reads += [
        f"POST /v1/{path}"
        for path in ("parts/import", "layouts/export", "layouts/check", "requests/parse")
    ]
    reads += [f"GET /v1/stock{path}" for path in ("", "/history", "/export")]
    reads += ["GET /v1/jobs/a/progress", "GET /v1/jobs/a/remainder"]
    reads += ["POST /v1/requests/validate", "GET /v1/events?unknown=1"]
    with Nestd("--token-file", token_file(tmp_path)) as server:
        for route in writes + reads:
            none, wrong, reader, writer = (
                Client(server, token).send(*route.split()).status
                for token in (None, "wrong", READER, WRITER)
            )
            assert none == wrong == 401, route
            assert writer in (200, 400, 404), route
            assert reader == (403 if route in writes else writer), route
        assert Client(server).send("GET", "/", None, {"Host": "any.example"}).status == 200


def certificate(folder, name, issuer=None, purpose="clientAuth"):
    """Returns the paths of a new certificate and its key. Without an issuer it is an authority."""
    files = folder / f"{name}.pem", folder / f"{name}.key"
    command = ["openssl", "req", "-x509", "-nodes", "-newkey", "ec", "-subj", f"/CN={name}"]
    command += ["-pkeyopt", "ec_paramgen_curve:P-256", "-out", files[0], "-keyout", files[1]]
    if issuer:
        command += ["-CA", issuer[0], "-CAkey", issuer[1], "-addext", f"extendedKeyUsage={purpose}"]
        command += [
            "-addext",
            "subjectAltName=IP:127.0.0.1",
            "-addext",
            "basicConstraints=CA:FALSE",
        ]
    subprocess.run(command, check=True, capture_output=True)
    return files


@pytest.mark.parametrize("mutual", [False, True])
def test_tls(tmp_path, mutual):
    authority = certificate(tmp_path, "authority")
    own = certificate(tmp_path, "server", authority, "serverAuth")
    flags = ["--tls-cert", own[0], "--tls-key", own[1], "--threads=1"]
    with Nestd(*flags, *(["--tls-client-ca", authority[0]] if mutual else [])) as server:

        def client(identity):
            context = ssl.create_default_context(cafile=authority[0])
            if identity:
                context.load_cert_chain(*identity)
            return Client(server, tls=context)

        api = client(certificate(tmp_path, "client", authority))
        with api.open("GET", f"/v1/jobs/{api.submit(quick_job())}/events") as response:
            assert list(events(response))[-1]["data"]["job"]["state"] == "JOB_STATE_SUCCEEDED"
        stranger = certificate(tmp_path, "stranger", certificate(tmp_path, "other"))
        for identity in (None, stranger, own):
            assert client(identity).send("GET", "/v1/jobs").status == (401 if mutual else 200)


def test_wrong_flags_and_a_busy_port_stop_the_start(api, tmp_path):
    for flag, code, cause in [
        ("--http-allow-origin=*", 2, "is not an origin"),
        ("--http-allow-host=http://nest", 2, "is not a host name"),
        ("--http-listen=0.0.0.0:0", 2, "--allow-anonymous"),
        (f"--http-listen={api.server.http_address}", 1, "Address already in use"),
    ]:
        run = subprocess.run(
            [NESTD, *FREE_PORTS, flag],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )
        assert (run.returncode, cause in run.stderr) == (code, True), run.stderr

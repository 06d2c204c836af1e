"""nestctl and the Python client against a real nestd."""

import json
import signal
from pathlib import Path

import grpc
import pytest

import nestd
from nestd import api
from tests.e2e.support import (
    PATIENCE,
    awkward_job,
    load,
    nestctl,
    placements,
    plate_svg,
    read_until,
    run,
    save,
    start_nestctl,
)
from tests.server.nestd_process import Nestd

TOKEN = "a-token-for-the-tests"


def request_of(**options):
    return nestd.load_job(save("job.json", awkward_job(**options)))


def test_nestctl_takes_a_job_through_its_life(server):
    def call(*arguments, **options):
        return nestctl(*arguments, env={"NESTCTL_SERVER": server.address}, **options)

    job = save("job.json", awkward_job(timeLimit=f"{PATIENCE}s"))
    submit = ("submit", job, "--name", "order 7", "--request-id", "mes-7")
    job_id = call(*submit).stdout.strip()
    assert call(*submit).stdout.strip() == job_id
    call(*submit, "--spacing", 1, expect=2)

    with start_nestctl("watch", job_id, "--server", server.address, "-o", "w.json") as watcher:
        read_until(watcher.stderr, "utilization")
        assert "running" in call("get", job_id, "--out", "early.svg").stdout
        assert job_id in call("list", "--state", "queued,running", "--name", "order").stdout
        assert job_id not in call("list", "--state", "failed").stdout
        call("delete", job_id, expect=1)
        assert "cancelled" in call("cancel", job_id, "--out", "c.json").stdout
        assert watcher.wait(PATIENCE) == 0
    assert load("w.json") == load("c.json")
    call("check", job, "w.json", "--server", server.address)
    assert json.loads(call("get", job_id, "--json").stdout)["name"] == "order 7"

    call("delete", job_id)
    call("get", job_id, expect=2)
    assert json.loads(call("status", "--json").stdout)["threads"] > 0
    assert call("health").stdout == "serving\n"


def test_both_clients_follow_a_job_through_a_crash(server):
    job = save("job.json", awkward_job(timeLimit=f"{PATIENCE}s"))
    flags = ("--server", server.address, "--retry", PATIENCE, "--out", "r.json")
    client = nestd.Client(server.address, retry=nestd.Retry(patience=PATIENCE))
    with client, start_nestctl("nest", job, *flags) as process:
        job_id = read_until(process.stderr, "note: job").split()[-1]
        updates = client.watch_job(job_id)
        next(update for update in updates if update.progress.utilization > 0)
        server.kill()
        read_until(process.stderr, "trying again")
        server.start(same_ports=True)
        next(u for u in updates if u.attempts == 2 and u.progress.utilization > 0)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 0
        assert list(updates)[-1].state == api.JOB_STATE_CANCELLED
        assert [each.job_id for each in client.list_jobs()] == [job_id]
    nestctl("check", job, "r.json")


def test_a_server_that_is_gone_exits_1(server):
    server.kill()
    for command in ("list", "health"):
        done = nestctl(command, "--server", server.address, "--retry", 0, expect=1)
        assert f"error: {server.address}" in done.stderr


@pytest.fixture
def guarded_server():
    for name in ("server", "client"):
        files = f"-keyout {name}.key -out {name}.pem -subj /CN={name}"
        key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes"
        run(*f"openssl req -x509 {key} {files} -addext subjectAltName=DNS:{name}.test".split())
    save("tokens", f"read-write {TOKEN}\n")
    Path("token").write_text(TOKEN + "\r\n", encoding="utf-8-sig")
    with Nestd(
        *["--tls-cert", Path("server.pem").resolve(), "--tls-key", Path("server.key").resolve()],
        *[
            "--tls-client-ca",
            Path("client.pem").resolve(),
            "--token-file",
            Path("tokens").resolve(),
        ],
    ) as server:
        yield server


def test_tokens_and_mutual_tls(guarded_server):
    server = guarded_server
    trust = f"list --server {server.address} --tls-ca server.pem --tls-server-name server.test"
    known = f"{trust} --tls-cert client.pem --tls-key client.key".split()
    nestctl(*known, "--token-file", "token")
    nestctl(*known, env={"NESTCTL_TOKEN": TOKEN})
    assert "--token-file" in nestctl(*known, expect=1).stderr
    nestctl(*trust.split(), "--token-file", "token", "--retry", 0, expect=1)

    tls = nestd.Tls("server.pem", "client.pem", "client.key", server_name="server.test")
    with nestd.Client(server.address, token=TOKEN, tls=tls) as client:
        assert client.server_status().threads > 0
    with nestd.Client(server.address, tls=tls) as client, pytest.raises(nestd.NestError) as failure:
        client.server_status()
    assert failure.value.code == grpc.StatusCode.UNAUTHENTICATED


def test_python_goes_from_a_drawing_to_a_cut_file(server):
    with nestd.Client(server.address) as client:
        (plate,) = client.import_parts([save("plate.svg", plate_svg(30, 20))]).parts
        plate.quantity = 4
        request = api.NestRequest(parts=[plate], strip={"width": 40}, options={"generations": 1})
        result = client.nest(request)
        assert result.layouts[0].length == pytest.approx(60, abs=1e-3)
        assert len(placements(json.loads(nestd.to_json(result)))) == 4
        assert client.check_layout(request, result) == []
        (file,) = client.export_layout((request, result), api.EXPORT_FORMAT_DXF)
        parts = client.import_parts({file.name: file.content}).parts
        assert sum(part.quantity for part in parts) == 4


def test_lists_are_read_page_by_page(server):
    with nestd.Client(server.address) as client:
        request = request_of(generations=1, algorithm="ALGORITHM_IGAA")
        ids = [client.submit_job(request).job_id for _ in range(5)]
        assert [job.job_id for job in client.list_jobs(page_size=2)] == ids[::-1]
        assert client.wait_job(ids[0]).state == api.JOB_STATE_SUCCEEDED
        assert client.export_layout(ids[0], api.EXPORT_FORMAT_SVG)[0].media_type == "image/svg+xml"
    done = nestctl("list", "--server", server.address, "--limit", 2, "--json")
    assert [job["jobId"] for job in json.loads(done.stdout)["jobs"]] == ids[:2:-1]
    assert "there are more" in done.stderr

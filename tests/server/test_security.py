import os
import signal
import subprocess

import grpc
import pytest
import yaml
from google.protobuf import symbol_database

from nesting.v1 import job_pb2, service_pb2, service_pb2_grpc
from tests.server import jobs
from tests.server.nestd_process import PATIENCE, ROOT, Nestd, refusal_to_start, wait_until

WRITER, READER, WRONG = "writer-0123456789abc", "reader-0123456789abc", "wrong-0123456789abcd"
METHODS = service_pb2.DESCRIPTOR.services_by_name["NestingService"].methods_by_name
WRITING = {"Nest", "SubmitJob", "CancelJob", "DeleteJob", "SubmitRemainder"}
WRITING |= {"PutStock", "ReserveStock", "ReleaseStock", "ReportCut", "TakeBackReport"}


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    tokens = tmp_path_factory.mktemp("tokens") / "tokens"
    tokens.write_text(f"read-write {WRITER}\nread-only {READER}\n")
    with Nestd("--token-file", tokens, "--log-level=debug") as server:
        yield server


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    """An authority, a server and a client that it signed, and a stranger."""
    folder = tmp_path_factory.mktemp("keys")
    signed = ["-CA", "authority.crt", "-CAkey", "authority.key"]
    signed += ["-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=CA:FALSE"]
    for name, more in {"authority": [], "server": signed, "client": signed, "stranger": []}.items():
        command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
        files = ["-subj", f"/CN={name}", "-keyout", f"{name}.key", "-out", f"{name}.crt"]
        subprocess.run(command.split() + files + more, cwd=folder, check=True, capture_output=True)
    return folder


def call(server, name, token):
    """With an empty request, which gets past the door or not."""
    method = METHODS[name]
    request = symbol_database.Default().GetSymbol(method.input_type.full_name)()
    metadata = [("authorization", f"Bearer {token}")] if token else []

    def run():
        answer = getattr(server.stub, name)(request, metadata=metadata, timeout=PATIENCE)
        return next(answer) if isinstance(answer, grpc.Call) else answer

    return jobs.outcome(run)


@pytest.mark.parametrize("name", METHODS)
def test_every_rpc_with_no_token_a_wrong_one_and_a_read_only_one(guarded, name):
    admitted = call(guarded, name, WRITER)
    assert admitted[0] in ("OK", "INVALID_ARGUMENT")
    assert call(guarded, name, None) == ("UNAUTHENTICATED", "TOKEN_MISSING")
    assert call(guarded, name, WRONG) == ("UNAUTHENTICATED", "TOKEN_INVALID")
    denied = ("PERMISSION_DENIED", "TOKEN_READ_ONLY")
    assert call(guarded, name, READER) == (denied if name in WRITING else admitted)


def test_probes_need_no_token_and_tokens_are_not_logged(guarded):
    assert jobs.is_serving(guarded.channel)
    calls = len(guarded.logged("call ended"))
    for token in (WRITER, READER, WRONG):
        call(guarded, "DeleteJob", token)
    wait_until(lambda: len(guarded.logged("call ended")) >= calls + 3)
    assert "0123456789" not in str(guarded.log) + guarded.get("/metrics")


def test_sighup_replaces_the_tokens_unless_the_file_is_wrong(start, tmp_path):
    tokens = tmp_path / "tokens"
    tokens.write_text(f"read-only {READER}")
    server = start("--token-file", tokens)
    for text, logged, valid in (
        ("", "the old tokens stay", READER),
        (f"read-write {WRITER}", "tokens reloaded", WRITER),
    ):
        tokens.write_text(text)
        server.process.send_signal(signal.SIGHUP)
        wait_until(lambda logged=logged: server.logged(logged))
        admitted = [t for t in (None, READER, WRITER) if call(server, "ListJobs", t)[0] == "OK"]
        assert admitted == [valid]


def over_tls(server, keys, identity=None):
    files = ["authority.crt"] + ([f"{identity}.key", f"{identity}.crt"] if identity else [])
    credentials = grpc.ssl_channel_credentials(*((keys / name).read_bytes() for name in files))
    direct = [("grpc.enable_http_proxy", 0)]
    with grpc.secure_channel(server.address, credentials, direct) as channel:
        stub = service_pb2_grpc.NestingServiceStub(channel)
        return jobs.outcome(lambda: stub.ListJobs(job_pb2.ListJobsRequest(), timeout=PATIENCE))[0]


def test_tls(start, keys):
    server = start("--tls-cert", keys / "server.crt", "--tls-key", keys / "server.key")
    assert over_tls(server, keys) == "OK"
    assert call(server, "ListJobs", None)[0] == "UNAVAILABLE"


def test_mutual_tls(start, keys):
    own = ["--tls-cert", keys / "server.crt", "--tls-key", keys / "server.key"]
    server = start(*own, "--tls-client-ca", keys / "authority.crt")
    assert over_tls(server, keys, "client") == "OK"
    assert over_tls(server, keys, "stranger") == "UNAVAILABLE"
    assert over_tls(server, keys) == "UNAVAILABLE"


def test_wrong_keys_are_named(keys):
    certificate = ["--tls-cert", keys / "server.crt"]
    assert "stranger.key" in refusal_to_start(*certificate, "--tls-key", keys / "stranger.key")
    assert "No such file" in refusal_to_start(*certificate, "--tls-key", keys / "missing.key")
    assert "needs both" in refusal_to_start("--tls-client-ca", keys / "authority.crt")
    assert "empty" in refusal_to_start("--token-file", "")


@pytest.mark.parametrize("flag", ["--listen", "--metrics-listen"])
def test_an_open_port_needs_a_decision(flag, tmp_path):
    # The store cannot open, so no port would be bound even if the rule were broken.
    flags = [flag, "0.0.0.0:0", "--store", tmp_path / "missing" / "jobs.db"]
    assert "--allow-anonymous" in refusal_to_start(*flags)
    assert "--allow-anonymous" in refusal_to_start(*flags, env={"NESTD_ALLOW_ANONYMOUS": "false"})
    assert "cannot open the store" in refusal_to_start(*flags, "--allow-anonymous", exit_code=1)


@pytest.mark.parametrize("flag", ["--listen", "--http-listen"])
def test_tokens_on_an_open_port_need_tls_or_a_decision(flag, keys, tmp_path):
    # As above, no port is ever bound.
    (tmp_path / "tokens").write_text(f"read-write {WRITER}")
    flags = [flag, "0.0.0.0:0", "--store", tmp_path / "missing" / "jobs.db"]
    flags += ["--token-file", tmp_path / "tokens", "--metrics-listen", "0.0.0.0:0"]
    assert "--allow-plaintext" in refusal_to_start(*flags)
    assert "--allow-plaintext" in refusal_to_start(*flags, "--allow-anonymous")
    tls = ["--tls-cert", keys / "server.crt", "--tls-key", keys / "server.key"]
    for decision in (tls, ["--allow-plaintext"]):
        assert "cannot open the store" in refusal_to_start(*flags, *decision, exit_code=1)


def kubernetes_settings():
    manifest = yaml.safe_load((ROOT / "deploy/kubernetes/base/deployment.yaml").read_text())
    (container,) = manifest["spec"]["template"]["spec"]["containers"]
    settings = {entry["name"]: entry["value"] for entry in container["env"] if "value" in entry}
    mounts = {mount["mountPath"] for mount in container["volumeMounts"]}
    assert {os.path.dirname(value) for value in settings.values()} - {""} == mounts
    return settings


def compose_settings():
    manifest = yaml.safe_load((ROOT / "deploy/compose/compose.yaml").read_text())
    return manifest["services"]["nestd"]["environment"]


@pytest.mark.parametrize("recipe", [kubernetes_settings, compose_settings])
def test_a_recipe_passes_the_rules_for_open_ports(recipe, keys, tmp_path):
    (tmp_path / "tokens").write_text(f"read-write {WRITER}")
    files = {
        "NESTD_TOKEN_FILE": tmp_path / "tokens",
        "NESTD_TLS_CERT": keys / "server.crt",
        "NESTD_TLS_KEY": keys / "server.key",
    }
    settings = {name: str(files.get(name, value)) for name, value in recipe().items()}
    flags = [f"--{port}=0.0.0.0:0" for port in ("listen", "http-listen", "metrics-listen")]
    flags += ["--store", tmp_path / "missing" / "jobs.db"]
    assert "cannot open the store" in refusal_to_start(*flags, env=settings, exit_code=1)

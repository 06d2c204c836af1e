"""Runs the built nestd on free loopback ports, for tests and benchmarks."""

import json
import os
import signal
import subprocess
import tempfile
import threading
import time
import urllib.request
from pathlib import Path

import grpc

from nesting.v1 import service_pb2_grpc

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NESTD_TEST_BUILD", ROOT / "build")).resolve()
NESTD = BUILD / "bin" / "nestd"
FREE_PORTS = [f"--{port}=127.0.0.1:0" for port in ("listen", "metrics-listen", "http-listen")]
IS_SANITIZED = NESTD.exists() and b"__asan_init" in NESTD.read_bytes()
PATIENCE = 120  # Seconds. Tests wait on conditions, and a loaded machine must not fail them.


def wait_until(condition, what="the condition", patience=PATIENCE):
    """Returns the first true value of condition()."""
    end = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < end, f"gave up waiting for {what}"
        time.sleep(0.02)
    return value


def clean_environment():
    return {name: value for name, value in os.environ.items() if not name.startswith("NESTD_")}


def refusal_to_start(*flags, env=None, exit_code=2):
    """What nestd says as it exits."""
    with tempfile.TemporaryDirectory(prefix="nestd-") as folder:
        done = subprocess.run(
            [NESTD, *FREE_PORTS, *flags],
            cwd=folder,
            env={**clean_environment(), **(env or {})},
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )
    assert done.returncode == exit_code, done.stderr
    return done.stderr


class Nestd:
    """A server that is ready when the constructor returns. Later flags override earlier ones.

    Its default store is in a folder of its own, which lasts over restart() and until close().
    """

    def __init__(self, *flags, env=None):
        self._folder = tempfile.TemporaryDirectory(prefix="nestd-")
        self.folder = Path(self._folder.name)
        self._flags = [str(flag) for flag in flags]
        self._env = {**clean_environment(), **(env or {})}
        self.addresses = {}
        self.channel = None
        self.start()

    def start(self, same_ports=False):
        flags = {"grpc": "--listen", "metrics": "--metrics-listen", "http": "--http-listen"}
        ports = [f"{flags[name]}={at}" for name, at in self.addresses.items() if same_ports]
        self.log = []
        self.process = subprocess.Popen(
            [NESTD, *FREE_PORTS, *self._flags, *ports],
            cwd=self.folder,
            env=self._env,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        self._reader = threading.Thread(target=self._read_log, daemon=True)
        self._reader.start()
        wait_until(lambda: self.logged("ready") or not self._reader.is_alive(), "nestd to start")
        assert self.logged("ready"), f"nestd did not start: {self.log}"
        self.addresses = {line["protocol"]: line["address"] for line in self.logged("listening")}
        self.address = self.addresses.get("grpc")
        self.metrics_address = self.addresses.get("metrics")
        self.http_address = self.addresses.get("http")
        self.channel = self.new_channel()
        self.stub = service_pb2_grpc.NestingServiceStub(self.channel)

    def new_channel(self, *options):
        """A connection of its own."""
        own = [("grpc.use_local_subchannel_pool", 1), ("grpc.enable_http_proxy", 0)]
        unlimited = ("grpc.max_receive_message_length", -1)
        return grpc.insecure_channel(self.address, [*own, unlimited, *options])

    def _read_log(self):
        log = self.log
        with self.process.stderr as lines:
            for line in lines:
                try:
                    log.append(json.loads(line))
                except ValueError:
                    log.append({"message": "not JSON", "line": line})

    def logged(self, message):
        return [line for line in self.log if line["message"] == message]

    def get(self, path):
        """The body of a page on the metrics port."""
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"http://{self.metrics_address}{path}", timeout=PATIENCE) as response:
            return response.read().decode()

    def metrics(self):
        """Each series, with its labels as written, and its value."""
        lines = [line for line in self.get("/metrics").splitlines() if not line.startswith("#")]
        return {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines)}

    def peak_mebibytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    def stop(self, how=signal.SIGTERM):
        """Returns the exit code."""
        self.process.send_signal(how)
        code = self.process.wait(PATIENCE)
        self._reader.join()
        return code

    def kill(self):
        self.stop(signal.SIGKILL)

    def restart(self, how=signal.SIGKILL, same_ports=False):
        self.stop(how)
        self.start(same_ports)

    def close(self):
        self.kill()
        self.channel.close()
        self._folder.cleanup()
        reports = [line["line"] for line in self.logged("not JSON")]
        assert not any(b"Sanitizer" in line or b"runtime error" in line for line in reports), (
            reports
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

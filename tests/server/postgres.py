"""A throwaway PostgreSQL on loopback, from Debian's package."""

import itertools
import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

from tests.server.nestd_process import PATIENCE, wait_until


def programs():
    """The folder of the newest installed release, or None."""
    found = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    return max((path.parent for path in found), key=lambda path: path.parent.name, default=None)


class Postgres:
    def __init__(self):
        self._folder = Path(tempfile.mkdtemp(prefix="nestd-postgres-"))
        self._names = itertools.count()
        self.password = secrets.token_hex(12)
        (self._folder / "password").write_text(self.password)
        self._as_owner = {"cwd": self._folder}
        if os.geteuid() == 0:  # It refuses to run as root.
            self._as_owner |= {"user": "postgres", "group": "postgres", "extra_groups": []}
            for path in (self._folder, self._folder / "password"):
                shutil.chown(path, "postgres", "postgres")
        settings = ["--username=nestd", "--pwfile=password", "--auth=md5", "--encoding=UTF8"]
        command = [programs() / "initdb", "data", "--no-sync", "--no-locale", *settings]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **self._as_owner)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.start()

    def start(self):
        command = [programs() / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(self.port)]
        with open(self._folder / "log", "ab") as log:
            # Only its processes are ever stopped, never the machine, so it need not sync.
            command += ["-k", "", "-c", "fsync=off"]
            self._process = subprocess.Popen(command, stderr=log, **self._as_owner)
        wait_until(self._answers, "PostgreSQL to start")

    def _answers(self):
        assert self._process.poll() is None, (self._folder / "log").read_text()
        probe = [programs() / "pg_isready", "--quiet", "--dbname", self.url()]
        return subprocess.run(probe).returncode == 0

    def stop(self):
        """Without a checkpoint or a goodbye, as in a crash."""
        self._process.send_signal(signal.SIGQUIT)
        self._process.wait(PATIENCE)

    def url(self, database="postgres"):
        return f"postgresql://nestd:{self.password}@127.0.0.1:{self.port}/{database}"

    def new_database(self):
        """The URL of an empty one."""
        name = f"test{next(self._names)}"
        command = [programs() / "psql", "-X", "-q", self.url(), "-c", f"CREATE DATABASE {name}"]
        subprocess.run(command, check=True)
        return self.url(name)

    def close(self):
        self.stop()
        shutil.rmtree(self._folder)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

"""A throwaway PostgreSQL on loopback, from Debian's package."""

import contextlib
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
    def __init__(self, standby_of=None):
        self._folder = Path(tempfile.mkdtemp(prefix="nestd-postgres-"))
        self._names = itertools.count()
        self.password = standby_of.password if standby_of else secrets.token_hex(12)
        (self._folder / "password").write_text(self.password)
        self._as_owner = {"cwd": self._folder}
        if os.geteuid() == 0:  # It refuses to run as root.
            self._as_owner |= {"user": "postgres", "group": "postgres", "extra_groups": []}
            for path in (self._folder, self._folder / "password"):
                shutil.chown(path, "postgres", "postgres")
        settings = ["--username=nestd", "--pwfile=password", "--auth=md5", "--encoding=UTF8"]
        command = [programs() / "initdb", "data", "--no-sync", "--no-locale", *settings]
        if standby_of:
            command = [programs() / "pg_basebackup", "--pgdata=data", "--write-recovery-conf"]
            command += ["--no-sync", "--checkpoint=fast", "--dbname", standby_of.url()]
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

    def sql(self, statement):
        command = [programs() / "psql", "-X", "-qtA", self.url(), "-c", statement]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()

    def configure(self, setting):
        self.sql(f"ALTER SYSTEM SET {setting}")
        self.sql("SELECT pg_reload_conf()")

    def new_database(self, options=""):
        """The URL of an empty one."""
        name = f"test{next(self._names)}"
        self.sql(f"CREATE DATABASE {name} {options}")
        return self.url(name)

    def restart_as_standby(self):
        self.stop()
        (self._folder / "data" / "standby.signal").touch()
        self.start()

    @contextlib.contextmanager
    def frozen(self):
        """Its sockets stay open, and nothing answers on them."""
        children = [int(pid) for pid in self.sql("SELECT pid FROM pg_stat_activity").split()]

        def send(how):
            for pid in (self._process.pid, *children):
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, how)

        send(signal.SIGSTOP)
        try:
            yield
        finally:
            send(signal.SIGCONT)

    def close(self):
        self.stop()
        shutil.rmtree(self._folder)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

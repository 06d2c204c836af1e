"""The C++ tests of the store and the service, which CTest runs on SQLite, on PostgreSQL."""

import os
import subprocess

from tests.server.nestd_process import BUILD


def test_the_same_suite_passes_on_postgres(postgres):
    done = subprocess.run(
        [BUILD / "tests" / "server_test", "--gtest_filter=Store.*:Schema.*:Jobs.*"],
        env={**os.environ, "NESTD_TEST_POSTGRES": postgres.new_database()},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "OK ] Jobs.AnyReplicaWatchesAndCancelsAnyJob" in done.stdout

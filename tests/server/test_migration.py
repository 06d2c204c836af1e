"""Stores of schema 1 become schema 2 in one transaction, on both databases."""

import contextlib
import json
import shutil
import sqlite3
import subprocess

import pytest
from google.protobuf import json_format

import nestd
from nestd import api
from tests.server import postgres as postgresql
from tests.server.nestd_process import FREE_PORTS, NESTD, ROOT, clean_environment, wait_until
from tests.server.test_released_store import ENDED, states_all_of

RELEASES = sorted((ROOT / "tests/released").iterdir())
IN_POSTGRES = {
    "INTEGER PRIMARY KEY AUTOINCREMENT": "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY",
    "BLOB": "BYTEA",
}


def psql(url):
    return [postgresql.programs() / "psql", "-X", "-qtA", "-v", "ON_ERROR_STOP=1", url]


def ask(url, script):
    return subprocess.run(
        psql(url), input=script, check=True, capture_output=True, text=True
    ).stdout


def literal(value):
    if isinstance(value, bytes):
        return f"'\\x{value.hex()}'"
    return "NULL" if value is None else "'" + str(value).replace("'", "''") + "'"


def copy_to_postgres(store, url):
    """The tables and rows that the release would have written there."""
    script = []
    with contextlib.closing(sqlite3.connect(store)) as database:
        made = "SELECT type, name, sql FROM sqlite_master WHERE name LIKE 'nestd%' ORDER BY rowid"
        for kind, name, sql in database.execute(made).fetchall():
            for sqlite_word, word in IN_POSTGRES.items():
                sql = sql.replace(sqlite_word, word)
            script.append(sql)
            for row in database.execute(f"SELECT * FROM {name}") if kind == "table" else ():
                values = ", ".join(map(literal, row))
                script.append(f"INSERT INTO {name} OVERRIDING SYSTEM VALUE VALUES ({values})")
    script.append("SELECT setval('nestd_jobs_seq_seq', max(seq)) FROM nestd_jobs")
    ask(url, ";\n".join(script) + ";")


@contextlib.contextmanager
def killed_at_the_end(store):
    command = [NESTD, *FREE_PORTS, "--store", store]
    with subprocess.Popen(command, env=clean_environment(), stderr=subprocess.DEVNULL) as process:
        try:
            yield
            assert process.poll() is None
        finally:
            process.kill()


def assert_opens_whole(server, release):
    released = json.loads((release / "jobs.json").read_text())
    with nestd.Client(server.address) as client:
        for job in (json_format.ParseDict(each, api.Job()) for each in released):
            now = client.get_job(job.job_id, include_request=True)
            assert now.request == job.request
            assert client.submit_job(job.request).job_id == job.job_id
            if job.state not in ENDED:
                continue
            assert states_all_of(*map(json_format.MessageToDict, (now, job)))
            for sheet in job.request.sheets:
                sheet.ClearField("fixed")
            if job.request.sheets:
                client.put_stock(
                    job.request.sheets,
                    unlimited_ids=[sheet.id for sheet in job.request.sheets if not sheet.quantity],
                )
                client.reserve_stock(job.job_id)
                progress = client.report_cut(job.job_id, range(len(job.result.layouts))).progress
                assert len(progress.reports[0].remnant_ids) == len(now.result.remnants)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_kill_during_the_migration_loses_nothing_on_sqlite(start, tmp_path, release):
    store = shutil.copyfile(release / "store.db", tmp_path / "store.db")

    def content():
        with contextlib.closing(sqlite3.connect(store)) as database:
            return list(database.iterdump())

    def execute(statement):
        with contextlib.closing(sqlite3.connect(store, timeout=0)) as database, database:
            database.execute(statement)

    # The migration's last statement never ends, and writes until its pages spill to the log.
    execute("CREATE TABLE ballast (n)")
    execute(
        """CREATE TRIGGER stall AFTER INSERT ON nestd_schema BEGIN
             INSERT INTO ballast VALUES (zeroblob(2000000));
             SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
                     SELECT count(*) FROM n);
           END"""
    )
    before = content()
    log = tmp_path / "store.db-wal"
    with killed_at_the_end(store):
        wait_until(lambda: log.exists() and log.stat().st_size > 1_000_000, "the migration")
    assert content() == before

    execute("DROP TRIGGER stall")
    assert_opens_whole(start("--store", store, "--threads=1"), release)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_kill_during_the_migration_loses_nothing_on_postgres(start, postgres, tmp_path, release):
    url = postgres.new_database()
    copy_to_postgres(shutil.copyfile(release / "store.db", tmp_path / "store.db"), url)
    content = "SELECT * FROM nestd_schema; SELECT * FROM nestd_jobs ORDER BY seq;"
    content += "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1;"
    before = ask(url, content)

    # The migration's last statement waits for this transaction.
    with subprocess.Popen(psql(url), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as rival:
        rival.stdin.write(b"BEGIN; INSERT INTO nestd_schema VALUES (2) RETURNING version;\n")
        rival.stdin.flush()
        rival.stdout.readline()
        waiting = "SELECT query FROM pg_stat_activity WHERE wait_event_type = 'Lock';"
        with killed_at_the_end(url):
            wait_until(lambda: "INSERT INTO nestd_schema" in ask(url, waiting), "the migration")
    assert ask(url, content) == before

    assert_opens_whole(start("--store", url, "--threads=1"), release)
    assert ask(url, "SELECT max(version) FROM nestd_schema;").strip() == "2"

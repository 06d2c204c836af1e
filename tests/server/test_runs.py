"""Short forms of the fault and load runs, which assert as they go."""

from tests.server import faults, load

# On a starved machine leases run out by themselves, and each would count as a crash.
PATIENT = ["--max-attempts=1000"]


def test_sigkill_loses_no_job_on_sqlite():
    assert faults.run(job_count=12, kills=4, flags=PATIENT)["jobs"] == 12


def test_kills_a_freeze_and_an_outage_lose_no_job_on_postgres(postgres):
    report = faults.run(job_count=18, kills=3, postgres=postgres, flags=PATIENT)
    assert report["late writes refused"] >= 1


def test_many_streams_and_stalled_readers_cause_no_error():
    with load.server_for(streams=30) as server:
        assert load.run(server, job_count=100, streams=30)["most open streams"] > 10

"""deploy/prometheus and deploy/grafana against a real Prometheus that scrapes a real nestd."""

import json
import math
import re
import resource
import socket
import subprocess
import urllib.parse
import urllib.request

import pytest
import yaml

from tests.e2e.support import awkward_job, needs, nestctl, read_until, run, save
from tests.server import jobs
from tests.server.nestd_process import ROOT, wait_until

pytestmark = needs("prometheus", "promtool")

RULES = ROOT / "deploy" / "prometheus"
AUTOSCALED = ROOT / "deploy" / "kubernetes" / "autoscaled"


def namespace():
    return yaml.safe_load((AUTOSCALED / "kustomization.yaml").read_text())["namespace"]


def scaler_query():
    scaler = yaml.safe_load((AUTOSCALED / "scaled-object.yaml").read_text())
    return scaler["spec"]["triggers"][0]["metadata"]["query"]


def assert_fires_at_last(alert, scrapes):
    """Plays what a server reported to promtool, a scrape a minute."""
    rules = yaml.safe_load((RULES / "alerts.yml").read_text())["groups"][0]["rules"]
    assert alert in [rule["alert"] for rule in rules]
    names = [name for name in scrapes[0] if "{" not in name]
    series = [{"series": n, "values": " ".join(str(s[n]) for s in scrapes)} for n in names]
    firing = f'count(ALERTS{{alertname="{alert}", alertstate="firing"}})'
    checks = [
        {"expr": firing, "eval_time": "0m", "exp_samples": []},
        {
            "expr": firing,
            "eval_time": f"{len(scrapes) - 1}m",
            "exp_samples": [{"labels": "{}", "value": 1}],
        },
    ]
    test = {"interval": "1m", "input_series": series, "promql_expr_test": checks}
    run(
        "promtool",
        "test",
        "rules",
        save("test.yml", {"rule_files": [str(RULES / "alerts.yml")], "tests": [test]}),
    )


@pytest.fixture
def query(server):
    config = yaml.safe_load((RULES / "prometheus.yml").read_text())
    config["global"]["scrape_interval"] = "1s"
    config["rule_files"] = [str(RULES / name) for name in config["rule_files"]]
    config["scrape_configs"][0]["static_configs"] = [
        {"targets": [server.metrics_address], "labels": {"namespace": namespace()}}
    ]
    save("prometheus.yml", config)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"

    def query(expression):
        url = f"http://{address}/api/v1/query?" + urllib.parse.urlencode({"query": expression})
        with urllib.request.urlopen(url) as response:
            values = [float(row["value"][1]) for row in json.load(response)["data"]["result"]]
        return [value for value in values if not math.isnan(value)]

    flags = ["--config.file=prometheus.yml", "--storage.tsdb.path=data"]
    command = ["prometheus", *flags, f"--web.listen-address={address}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            read_until(process.stderr, "Server is ready")
            yield query
        finally:
            process.kill()


def test_the_alert_rules_pass_their_tests():
    run("promtool", "check", "config", RULES / "prometheus.yml")
    run("promtool", "test", "rules", RULES / "alerts_test.yml")
    rules = yaml.safe_load((RULES / "alerts.yml").read_text())["groups"][0]["rules"]
    tests = yaml.safe_load((RULES / "alerts_test.yml").read_text())["tests"]
    fired = {c["alertname"] for t in tests for c in t["alert_rule_test"] if c.get("exp_alerts")}
    assert fired == {rule["alert"] for rule in rules}


def test_a_store_that_can_only_be_read_sets_off_its_alert(server):
    job_id = jobs.submit(server, jobs.quick_job())
    jobs.ended(server, job_id)
    scrapes = [server.metrics()]
    limits = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, limits[1]))
    assert jobs.outcome(lambda: jobs.submit(server, jobs.quick_job()))[0] == "UNAVAILABLE"
    for _ in range(4):
        jobs.get(server, job_id)
        scrapes.append(server.metrics())
    assert_fires_at_last("NestdStoreDown", scrapes)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, limits)
    wait_until(lambda: server.metrics()["nestd_store_up"], "an idle server to notice the mending")


def test_a_crash_loop_on_sqlite_sets_off_its_alert(server):
    job_id = jobs.submit(server, jobs.endless_job())
    scrapes = []
    for attempt in range(1, 6):
        wait_until(lambda attempt=attempt: jobs.get(server, job_id).attempts == attempt)
        scrapes.append(server.metrics())
        server.restart()
    assert_fires_at_last("NestdCrashing", scrapes)


def test_the_scaler_counts_only_its_own_namespace():
    assert set(re.findall(r"nestd_\w+({.*?})?", scaler_query())) == {
        f'{{namespace="{namespace()}"}}'
    }


def test_every_query_has_data_from_a_real_server(server, query):
    def work():
        job = save("job.json", awkward_job(moveLimit=500))
        nestctl("nest", job, "--server", server.address, "--out", "r.json")
        nestctl("list", "--server", server.address)

    # A rate needs a series to rise between two scrapes.
    for done in (1, 2):
        work()
        wait_until(lambda done=done: query(f"nestd_job_utilization_count == {done}"))
    wait_until(lambda: query('nestd_rpc_seconds_count{method="ListJobs"} == 2'))

    run("promtool", "check", "metrics", input=server.get("/metrics"))

    dashboard = json.loads((ROOT / "deploy/grafana/nestd.json").read_text())
    queries = [target["expr"] for panel in dashboard["panels"] for target in panel["targets"]]
    queries = [q.replace("$__rate_interval", "5m").replace("$__range", "1h") for q in queries]
    queries.append(scaler_query())
    # An alert on a metric that the server lacks would stay silent for ever.
    queries += set(re.findall(r"nestd_\w+", (RULES / "alerts.yml").read_text()))
    assert [each for each in queries if not query(each)] == []

"""deploy/prometheus and deploy/grafana against a real Prometheus that scrapes a real nestd."""

import json
import math
import re
import socket
import subprocess
import urllib.parse
import urllib.request

import pytest
import yaml

from tests.e2e.support import awkward_job, needs, nestctl, read_until, run, save
from tests.server.nestd_process import ROOT, wait_until

pytestmark = needs("prometheus", "promtool")

RULES = ROOT / "deploy" / "prometheus"


@pytest.fixture
def query(server):
    config = yaml.safe_load((RULES / "prometheus.yml").read_text())
    config["global"]["scrape_interval"] = "1s"
    config["rule_files"] = [str(RULES / name) for name in config["rule_files"]]
    config["scrape_configs"][0]["static_configs"] = [{"targets": [server.metrics_address]}]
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


def test_every_query_has_data_from_a_real_server(server, query):
    def work():
        job = save("job.json", awkward_job(moveLimit=500))
        nestctl("nest", job, "--server", server.address, "--out", "r.json")
        nestctl("list", "--server", server.address)

    # A rate needs a series to rise between two scrapes.
    for jobs in (1, 2):
        work()
        wait_until(lambda jobs=jobs: query(f"nestd_job_utilization_count == {jobs}"))
    wait_until(lambda: query('nestd_rpc_seconds_count{method="ListJobs"} == 2'))

    run("promtool", "check", "metrics", input=server.get("/metrics"))

    dashboard = json.loads((ROOT / "deploy/grafana/nestd.json").read_text())
    queries = [target["expr"] for panel in dashboard["panels"] for target in panel["targets"]]
    queries = [q.replace("$__rate_interval", "5m").replace("$__range", "1h") for q in queries]
    scaler = yaml.safe_load((ROOT / "deploy/kubernetes/autoscaled/scaled-object.yaml").read_text())
    queries.append(scaler["spec"]["triggers"][0]["metadata"]["query"])
    # An alert on a metric that the server lacks would stay silent for ever.
    queries += set(re.findall(r"nestd_\w+", (RULES / "alerts.yml").read_text()))
    assert [each for each in queries if not query(each)] == []

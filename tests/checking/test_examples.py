"""The jobs that the docs show give what the docs say."""

import json
import subprocess

import pytest

from tests.server.nestd_process import BUILD, PATIENCE, ROOT


@pytest.mark.parametrize(
    ("job", "left_over"),
    [
        ("automotive", {}),
        ("features/spacing", {}),
        ("features/mirror", {}),
        ("features/holes", {}),
        ("features/remnant", {}),
        ("features/fillers", {"later": 2}),
    ],
)
def test_an_example_nests(tmp_path, job, left_over):
    request = json.loads((ROOT / "examples" / f"{job}.json").read_text())
    request["options"] = {"seed": 1, "generations": 2, "moveLimit": 5000}
    (tmp_path / "job.json").write_text(json.dumps(request))
    command = [BUILD / "bin" / "nestctl", "nest", "job.json", "--out", "result.json"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    assert run.returncode == (3 if left_over else 0), run.stderr
    result = json.loads((tmp_path / "result.json").read_text())
    assert {part["partId"]: part["quantity"] for part in result["unplaced"]} == left_over

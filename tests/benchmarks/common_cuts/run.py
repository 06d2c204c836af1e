#!/usr/bin/python3
"""Nests a job on sheets without and with common cuts, and compares the stock and the cutting.

usage: tests/benchmarks/common_cuts/run.py JOB.json [NESTCTL FLAGS...]

The job needs a machine. Without flags, each run takes 60 s.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

NESTCTL = Path(__file__).resolve().parents[3] / "build/bin/nestctl"


def figures(job: dict[str, Any], common_cuts: bool, flags: list[str]) -> dict[str, float]:
    text = json.dumps(job | {"machine": job["machine"] | {"commonCuts": common_cuts}})
    command = [str(NESTCTL), "nest", "/dev/stdin", "--quiet", "--out", "-", *flags]
    result = json.loads(subprocess.check_output(command, input=text, text=True))
    totals = result["totals"]
    if totals.get("timeEstimated"):
        sys.exit("a layout has no tool path")
    return {
        "sheets": len(result["layouts"]),
        "net sheets": len(result["layouts"]) * result["utilization"] / result["netUtilization"],
        "cut": totals["cutLength"],
        "pierces": totals["pierces"],
        "travel": totals["travelLength"],
    }


def main(path: str, *flags: str) -> None:
    job = json.loads(Path(path).read_text())
    apart, common = (figures(job, on, list(flags) or ["--time", "60"]) for on in (False, True))
    for name, before in apart.items():
        print(f"{name:12}{before:12.3f}{common[name]:12.3f}{common[name] / before - 1:+9.1%}")


if __name__ == "__main__":
    main(*sys.argv[1:])

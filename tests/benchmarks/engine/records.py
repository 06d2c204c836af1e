#!/usr/bin/python3
"""Check the layouts in records/ against their instances, and print their utilization.

Each file lists placements only: the item's id, its turn in degrees about its own origin, and where
that origin then goes. The length and the utilization are worked out here.
"""

import argparse
import csv
import json
import math
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
NESTCTL = HERE.parents[2] / "build/bin/nestctl"

Outline = list[list[float]]


def area_of(outline: Outline) -> float:
    edges = zip(outline, outline[1:] + outline[:1], strict=True)
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in edges)) / 2


def right_end(outline: Outline, placement: dict[str, Any]) -> float:
    turn = math.radians(placement["rotation"])
    return float(placement["x"] + max(x * math.cos(turn) - y * math.sin(turn) for x, y in outline))


def result_of(instance: Path, record: Path) -> dict[str, Any]:
    job = json.loads(instance.read_text())
    outlines = {str(item["id"]): item["shape"]["data"] for item in job["items"]}
    with record.open(newline="") as file:
        placements: list[dict[str, Any]] = [
            {"partId": row["item"], **{key: float(row[key]) for key in ("rotation", "x", "y")}}
            for row in csv.DictReader(file, delimiter="\t")
        ]
    length = max(right_end(outlines[p["partId"]], p) for p in placements)
    area = sum(area_of(outlines[p["partId"]]) for p in placements)
    utilization = area / (length * job["strip_height"])
    layout = {"length": length, "utilization": utilization, "placements": placements}
    return {"utilization": utilization, "layouts": [layout]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="jagua-rs instances, as NAME.json")
    parser.add_argument(
        "--check",
        default=f"{shlex.quote(str(NESTCTL))} check",
        help="the checker, called with the instance and a result file",
    )
    options = parser.parse_args()
    for record in sorted(HERE.glob("records/*.tsv")):
        instance = options.folder / f"{record.stem}.json"
        result = result_of(instance, record)
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump(result, file)
            file.flush()
            command = [*shlex.split(options.check), str(instance), file.name]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"{record.stem} has faults:\n{done.stdout}{done.stderr}")
        length = result["layouts"][0]["length"]
        print(f"{record.stem}: {result['utilization']:.3%}, length {length:.4f}, no faults")


if __name__ == "__main__":
    main()

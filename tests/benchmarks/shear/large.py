#!/usr/bin/python3
"""Times 100,000 rectangles of 2,000 sizes for a guillotine, from nestctl's start to its end.

usage: tests/benchmarks/shear/large.py [SECONDS]
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

NESTCTL = Path(__file__).resolve().parents[3] / "build/bin/nestctl"
SIZES = 2000
COPIES = 50
# The least and the most length of a part. Its width is up to two thirds of that.
ORDERS = {"small": (6, 30), "medium": (90, 900), "large": (600, 1800)}


def job(least: float, most: float) -> dict[str, Any]:
    draw = random.Random(1)
    parts = []
    for number in range(SIZES):
        x, y = (round(draw.uniform(least, most) * share, 1) for share in (1, 2 / 3))
        points = [{"x": 0, "y": 0}, {"x": x, "y": 0}, {"x": x, "y": y}, {"x": 0, "y": y}]
        shape = {"outer": {"points": points}}
        parts.append({"id": str(number), "quantity": COPIES, "rotations": [0, 90], "shape": shape})
    sheets = [{"id": "sheet", "length": 3000, "width": 1500}]
    return {"parts": parts, "sheets": sheets, "spacing": 3, "guillotine": {"stages": 3}}


def main(seconds: str = "20") -> None:
    for name, (least, most) in ORDERS.items():
        with tempfile.TemporaryDirectory() as folder:
            source, out = Path(folder, "job.json"), Path(folder, "result.json")
            source.write_text(json.dumps(job(least, most)))
            command = [str(NESTCTL), "nest", str(source), "--time", seconds, "--out", str(out)]
            start = time.monotonic()
            child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
            said = child.stdout.read().decode().splitlines() if child.stdout else []
            usage = os.wait4(child.pid, 0)[2]
            print(f"{name}: {time.monotonic() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MB")
        print(*(f"  {line}" for line in said if line.startswith(("Placed", "Searched"))), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])

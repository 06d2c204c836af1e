#!/usr/bin/python3
"""Times `nestctl export` from a laid-out sheet to its checked program.

usage: run.py NESTCTL [CONTOURS...]

The sheet is a grid of plates with rounded corners and a hole. The time is the whole command's: it
reads and checks the layout, plans the path once to time the job and once to write it, and replays
the program.
"""

import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

QUARTER = math.tan(math.pi / 8)
CORNERS = [(4, 0), (36, 0), (40, 4), (40, 26), (36, 30), (4, 30), (0, 26), (0, 4)]


def sheet_of(contours: int) -> tuple[dict[str, Any], dict[str, Any]]:
    copies = contours // 2
    columns = math.ceil(math.sqrt(copies))
    outer = [{"x": x, "y": y, "bulge": QUARTER * (i % 2)} for i, (x, y) in enumerate(CORNERS)]
    hole = [{"x": 14, "y": 15, "bulge": 1}, {"x": 26, "y": 15, "bulge": 1}]
    shape = {"outer": {"points": outer}, "holes": [{"points": hole}]}
    job = {
        "parts": [{"id": "plate", "quantity": copies, "shape": shape}],
        "sheets": [{"id": "sheet", "length": 45 * columns + 20, "width": 35 * columns + 20}],
        "spacing": 5,
        "margin": 10,
        "machine": {"kerf": 0.3, "leadIn": 3, "feed": 4000, "liftHeight": 10},
    }
    placements = [
        {"partId": "plate", "x": 10 + 45 * (i % columns), "y": 10 + 35 * (i // columns)}
        for i in range(copies)
    ]
    return job, {"layouts": [{"sheetId": "sheet", "placements": placements}]}


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(nestctl: str, contours: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        job, result, program = (Path(name, file) for file in ("job.json", "result.json", "cut.nc"))
        for path, content in zip((job, result), sheet_of(contours), strict=True):
            path.write_text(json.dumps(content))
        start, used = time.monotonic(), processor_seconds()
        subprocess.run([nestctl, "export", job, result, "--out", program, "--quiet"], check=True)
        print(
            f"{contours:7} contours  {time.monotonic() - start:6.2f} s"
            f"  {processor_seconds() - used:6.2f} s of processor"
            f"  {len(program.read_text().splitlines()):8} lines"
        )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    for count in sys.argv[2:] or ["5000", "50000"]:
        measure(sys.argv[1], int(count))

#!/usr/bin/python3
"""Times `nestctl import` on DXF files of shuffled loose segments, 2 MB and 20 MB long.

usage: tests/benchmarks/import/run.py [NESTCTL]
"""

import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 5
MOST_SECONDS = 3
MOST_RATIO = 13


def loop(x: float, y: float, radius: float, corners: int, rng: random.Random) -> list[str]:
    """A wavy ring whose lines run either way and whose ends miss each other by up to 0.01 mm."""

    def end(corner: int, code: int) -> str:
        angle = 2 * math.pi * corner / corners
        reach = radius * (1 + 0.1 * math.sin(5 * angle))
        at_x = x + reach * math.cos(angle) + rng.uniform(0, 0.007)
        at_y = y + reach * math.sin(angle) + rng.uniform(0, 0.007)
        return f"{code}\n{at_x:.6f}\n{code + 10}\n{at_y:.6f}\n{code + 20}\n0.0\n"

    pairs = (rng.sample([i, i + 1], 2) for i in range(corners))
    return [f"0\nLINE\n8\nCUT\n{end(a, 10)}{end(b, 11)}" for a, b in pairs]


def write_drawing(file: Path, megabytes: int) -> tuple[int, int]:
    """Returns the numbers of parts, which have two holes each, and of lines."""
    rng = random.Random(megabytes)
    lines: list[str] = []
    parts = size = 0
    while size < megabytes * 1e6:
        x, y = 150 * (parts % 40), 150 * (parts // 40)
        part = loop(x, y, 60, 160, rng) + loop(x - 20, y, 9, 20, rng) + loop(x + 20, y, 9, 20, rng)
        lines += part
        size += sum(map(len, part))
        parts += 1
    rng.shuffle(lines)
    header = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
    file.write_text(header + "".join(lines) + "0\nENDSEC\n0\nEOF\n")
    return parts, len(lines)


def measure(nestctl: str, megabytes: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        drawing, job = Path(folder, "loose.dxf"), Path(folder, "job.json")
        parts, lines = write_drawing(drawing, megabytes)
        times = []
        for _ in range(RUNS):
            start = time.perf_counter()
            command = [nestctl, "import", str(drawing), "--out", str(job)]
            subprocess.run(command, check=True, capture_output=True)
            times.append(time.perf_counter() - start)
        holes = [len(part["shape"]["holes"]) for part in json.loads(job.read_text())["parts"]]
    if holes != [2] * parts:
        sys.exit(f"the {megabytes} MB drawing imported wrongly")
    seconds = statistics.median(times)
    print(f"{megabytes:3} MB {lines:8} lines {parts:5} parts {seconds:6.2f} s")
    return seconds


def main() -> int:
    nestctl = sys.argv[1] if len(sys.argv) > 1 else "build/bin/nestctl"
    small, large = measure(nestctl, 2), measure(nestctl, 20)
    print(f"ratio {large / small:.1f}")
    return 0 if large < MOST_SECONDS and large <= MOST_RATIO * small else 1


if __name__ == "__main__":
    sys.exit(main())

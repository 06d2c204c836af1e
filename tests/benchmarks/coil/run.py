#!/usr/bin/python3
"""Times one-up and two-up of a concave blank of 500 points, from nestctl's start to its result.

usage: tests/benchmarks/coil/run.py [RUNS]
"""

import cmath
import json
import math
import statistics
import subprocess
import sys
import time
from pathlib import Path

NESTCTL = Path(__file__).resolve().parents[3] / "build/bin/nestctl"
POINTS = 500


def blank():
    """A bent, lobed outline with no straight stretch."""
    for i in range(POINTS):
        angle = 2 * math.pi * i / POINTS
        point = cmath.rect(100 + 22 * math.cos(3 * angle) + 9 * math.sin(7 * angle), angle)
        yield {"x": 2 * point.real, "y": 0.6 * point.imag + point.real**2 / 90}


def main(runs="5"):
    for name, copies in [("one-up", 1), ("two-up", 2)]:
        shape = {"outer": {"points": list(blank())}}
        part = {"id": "blank", "quantity": copies, "freeRotation": True, "shape": shape}
        job = json.dumps({"parts": [part], "coil": {}, "spacing": 3, "margin": 3})
        command = [NESTCTL, "nest", "/dev/stdin", "--time", "60", "--quiet", "--out", "-"]
        times = []
        for _ in range(int(runs)):
            start = time.monotonic()
            result = json.loads(subprocess.check_output(command, input=job, text=True))
            times.append(time.monotonic() - start)
        print(f"{name}: {statistics.median(times):.2f} s, {result['utilization']:.2%}")


if __name__ == "__main__":
    main(*sys.argv[1:])

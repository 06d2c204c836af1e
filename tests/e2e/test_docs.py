"""The manual's examples and flags are true of the product."""

import os
import re
import sys
from pathlib import Path

from tests.e2e.support import NESTCTL, nestctl, run
from tests.server.nestd_process import ROOT


def test_the_python_examples_run(server):
    page = (ROOT / "docs/integration.md").read_text()
    program = "".join(re.findall(r"```python\n(.*?)```", page, re.S))
    assert "127.0.0.1:50051" in program
    program = program.replace("127.0.0.1:50051", server.address)
    os.symlink(ROOT / "examples", "examples")
    paths = {"PYTHONPATH": str(ROOT / "client/python/src"), "PATH": str(NESTCTL.parent)}
    done = run(sys.executable, "-c", program, env=paths)
    assert done.stdout.splitlines()[-1].startswith("ALREADY_EXISTS")
    assert Path("nest-001.dxf").exists() and Path("day.zip").exists()
    assert done.stdout.count("charge B-2210 Friday") == 2


def test_the_manual_and_the_help_name_the_same_flags():
    commands = re.findall(r"^  ([a-z]+)   ", nestctl("--help").stdout, re.M)
    flag = r"--[a-z][a-z-]+"
    helps = "".join(nestctl(command, "--help").stdout for command in commands)
    first_spellings = set(re.findall(rf"^  (?:-\w,)?({flag})", helps, re.M))
    documented = set(re.findall(flag, (ROOT / "docs/nestctl.md").read_text()))
    assert documented == first_spellings

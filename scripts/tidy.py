"""Runs clang-tidy on many files at once, and skips those that passed before and have not changed.

usage, from the root, after a build: tidy.py JOBS FILE...

A pass is remembered under a digest of the tool, its settings, the compiler's flags and every file
that is included. The digest leaves out the checkout's path, so that clones share it.
"""

import collections
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TOOL = "clang-tidy-22"
ROOT = Path.cwd()
BUILD = ROOT / "build"
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "nestd" / "tidy"


def read_commands() -> dict[Path, list[str]]:
    """The compiler and its flags for each file that it is given."""
    commands: dict[Path, list[str]] = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        commands.setdefault(Path(entry["file"]).resolve(), words[: words.index("-o")])
    return commands


def read_batches(compiled: Iterable[Path]) -> dict[Path, Path]:
    """For each source file that is compiled in a batch, the file that includes it."""
    return {
        Path(member).resolve(): batch
        for batch in compiled
        if batch.parent.name == "Unity"
        for member in re.findall(r'^#include "(.*)"', batch.read_text(), re.MULTILINE)
    }


@functools.cache
def digest_of(path: str) -> str:
    return hashlib.sha256((BUILD / path).read_bytes()).hexdigest()


def record_of(file: Path, command: list[str], version: str) -> Path | None:
    """Where a pass is remembered, or None when the file's includes cannot be listed."""
    rule = subprocess.run([*command, "-M", str(file)], cwd=BUILD, capture_output=True, text=True)
    if rule.returncode:
        return None
    included = shlex.split(rule.stdout.replace("\\\n", " "))[1:]
    settings = [str(folder / ".clang-tidy") for folder in file.parents]
    # A batch only lists its members, by paths that differ between clones.
    inputs = [path for path in included if "/Unity/" not in path]
    inputs += filter(os.path.exists, settings)
    facts = "\n".join([version, str(file), *command, *map(digest_of, inputs)])
    return PASSES / hashlib.sha256(facts.replace(str(ROOT), "").encode()).hexdigest()


def passes(file: Path, command: list[str] | None, version: str) -> bool:
    record = record_of(file, command, version) if command else None
    if record and record.exists():
        return True
    # A file that the build lacks gets the flags of its neighbours.
    flags = ["--", *command[1:]] if command else ["-p", str(BUILD)]
    done = subprocess.run(
        [TOOL, "--quiet", str(file), *flags], cwd=BUILD, capture_output=True, text=True
    )
    if done.returncode:
        print(done.stdout + done.stderr, end="", flush=True)
    elif record:
        record.touch()
    return done.returncode == 0


def main(jobs: str, *names: str) -> int:
    commands = read_commands()
    version = subprocess.check_output([TOOL, "--version"], text=True)
    PASSES.mkdir(parents=True, exist_ok=True)
    batches = read_batches(commands)
    sources = [Path(name).resolve() for name in names]
    # Largest first, so that no core is left alone with a slow file at the end.
    sizes = collections.Counter[Path]()
    for source in sources:
        sizes[batches.get(source, source)] += source.stat().st_size
    files = [file for file, _ in sizes.most_common()]
    with ThreadPoolExecutor(int(jobs)) as pool:
        clean = sum(pool.map(lambda file: passes(file, commands.get(file), version), files))
    print(f"clang-tidy: {clean} of {len(files)} files and batches are clean")
    return 0 if clean == len(files) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

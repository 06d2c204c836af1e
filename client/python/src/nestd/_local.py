"""Nesting with no server, by the nestctl that is installed with nestd."""

import os
import subprocess

import grpc
from google.protobuf import json_format

from nestd import api
from nestd._files import to_json
from nestd._retry import NestError

_BAD_INPUT, _PARTS_LEFT_OVER = 2, 3


def nest(
    request: api.NestRequest, *, program: str | os.PathLike[str] = "nestctl"
) -> api.NestResult:
    """Runs a job on this machine. Parts may be left over: see the result's `unplaced`."""
    command = [os.fspath(program), "nest", "/dev/stdin", "--out", "-", "--quiet"]
    try:
        done = subprocess.run(command, input=to_json(request).encode(), capture_output=True)
    except FileNotFoundError:
        cause = f"there is no {program}; install nestd, or call a server with nestd.Client"
        raise NestError(grpc.StatusCode.FAILED_PRECONDITION, cause) from None
    if done.returncode in (0, _PARTS_LEFT_OVER):
        return json_format.Parse(done.stdout, api.NestResult(), ignore_unknown_fields=True)
    lines = done.stderr.decode(errors="replace").splitlines()
    cause = "\n".join(line.removeprefix("error: ") for line in lines)
    is_bad = done.returncode == _BAD_INPUT
    code = grpc.StatusCode.INVALID_ARGUMENT if is_bad else grpc.StatusCode.UNKNOWN
    raise NestError(code, cause or f"{program} ended with {done.returncode}")

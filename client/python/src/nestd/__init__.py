"""A client of the nestd nesting service. The messages are in `nestd.api`."""

from nestd import api
from nestd._client import Client, Tls
from nestd._files import load_job, to_json
from nestd._local import nest
from nestd._retry import NestError, Retry
from nestd._shapes import Placed, job, part, placed, rectangle

__all__ = [
    "Client",
    "NestError",
    "Placed",
    "Retry",
    "Tls",
    "api",
    "job",
    "load_job",
    "nest",
    "part",
    "placed",
    "rectangle",
    "to_json",
]

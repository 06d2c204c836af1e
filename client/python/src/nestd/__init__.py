"""A client of the nestd nesting service. The messages are in `nestd.api`."""

from nestd import api
from nestd._client import Client, Tls
from nestd._files import load_job, to_json
from nestd._retry import NestError, Retry

__all__ = ["Client", "NestError", "Retry", "Tls", "api", "load_job", "to_json"]

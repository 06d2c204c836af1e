"""Job and result files."""

import json
import os
from pathlib import Path

from google.protobuf import json_format
from google.protobuf.message import Message

from nestd import api


def load_job(path: str | os.PathLike[str]) -> api.NestRequest:
    """Reads a job file in UTF-8, UTF-16 or UTF-32. Raises ValueError with the cause."""
    content = Path(path).read_bytes()
    try:
        return json_format.Parse(content.decode(json.detect_encoding(content)), api.NestRequest())
    except (ValueError, json_format.ParseError) as error:
        raise ValueError(f"{path}: {error}") from error


def to_json(message: Message) -> str:
    """Spells a message as in job and result files. Fields at their default are left out."""
    return json_format.MessageToJson(message)

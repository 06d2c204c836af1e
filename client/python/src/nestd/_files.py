"""Job and result files, read by the rules of proto/wire/json.h."""

import json
import os
import re
import warnings
from decimal import Decimal
from pathlib import Path
from typing import Any

from google.protobuf import json_format
from google.protobuf.message import Message

from nestd import api

_TEXT_OR_COMMENT = re.compile(r'("(?:[^"\\]|\\.)*")|//[^\r\n]*|/\*.*?\*/', re.S)
_TIME = re.compile(r"(\d+\.?\d*|\.\d+)(ns|us|ms|s|m|h)")
_NANOSECONDS = {"ns": 1, "us": 10**3, "ms": 10**6, "s": 10**9, "m": 60 * 10**9, "h": 3600 * 10**9}


def load_job(path: str | os.PathLike[str]) -> api.NestRequest:
    """Reads a job file as the server does. Raises ValueError with the cause.

    Comments, times such as "10m" and short names such as "igaa" are allowed.
    """
    try:
        text = _decode(Path(path).read_bytes(), path).rstrip(" \t\r\n\x1a\0")
        # Line breaks stay, so that errors name the right line.
        text = _TEXT_OR_COMMENT.sub(lambda found: found[1] or re.sub(".", " ", found[0]), text)
        content = json.loads(text, object_pairs_hook=_once_each)
        if not isinstance(content, dict):
            raise ValueError("expected an object in { }")
        return json_format.ParseDict(
            _strict(content, api.NestRequest.DESCRIPTOR), api.NestRequest()
        )
    except (ValueError, RecursionError, json_format.ParseError) as error:
        raise ValueError(f"{path}: {error}") from error


def to_json(message: Message) -> str:
    """Spells a message as in job and result files. Fields at their default are left out."""
    return json_format.MessageToJson(message)


def _decode(content: bytes, path: object) -> str:
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise
    warnings.warn(f"{path}: the text is not Unicode, and was read as windows-1252", stacklevel=3)
    return content.decode("cp1252")


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for name, value in pairs:
        if name in content:
            raise ValueError(f'the field "{name}" is given twice')
        content[name] = value
    return content


def _strict(content: dict[str, Any], kind: Any) -> dict[str, Any]:
    """The same in proto3's own spelling. What is wrong is left for its parser to name."""
    pairs = []
    for name, value in content.items():
        field = kind.fields_by_camelcase_name.get(name) or kind.fields_by_name.get(name)
        pairs.append((field.json_name, _strict_value(value, field)) if field else (name, value))
    return _once_each(pairs)


def _strict_value(value: Any, field: Any) -> Any:
    if isinstance(value, list):
        return [_strict_value(item, field) for item in value]
    kind = field.message_type
    if kind and kind.GetOptions().map_entry:
        return value
    if kind and isinstance(value, dict):
        return _strict(value, kind)
    if not isinstance(value, str):
        return value
    if kind and kind.name == "Duration":
        return _in_seconds(value)
    if field.enum_type:
        prefix = field.enum_type.values[0].name.removesuffix("UNSPECIFIED")
        return prefix + value.upper().removeprefix(prefix)
    return value


def _in_seconds(time: str) -> str:
    sign, amount = ("-" if time.startswith("-") else ""), re.sub("^[+-]", "", time)
    if amount != "0" and (not amount or _TIME.sub("", amount)):
        raise ValueError(f'expected a duration such as "10s", found "{time}"')
    total = int(sum(Decimal(number) * _NANOSECONDS[unit] for number, unit in _TIME.findall(amount)))
    return f"{sign}{total // 10**9}.{total % 10**9:09}s"

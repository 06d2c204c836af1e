"""Prints the OpenAPI description of the HTTP API. scripts/generate runs it.

Its input is the API's descriptors with their comments, as JSON from `buf build`. The routes come
from the table in docs/dashboard.md.
"""

import json
import re
import sys
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ROOT = Path(__file__).resolve().parents[1]
SCALARS: dict[str, Json] = {
    "TYPE_DOUBLE": {"type": "number", "format": "double"},
    "TYPE_INT32": {"type": "integer", "format": "int32"},
    "TYPE_INT64": {"type": "string", "format": "int64"},
    "TYPE_UINT64": {"type": "string", "format": "uint64"},
    "TYPE_BOOL": {"type": "boolean"},
    "TYPE_STRING": {"type": "string"},
    "TYPE_BYTES": {"type": "string", "format": "byte"},
    ".google.protobuf.Duration": {"type": "string", "example": "10s"},
    ".google.protobuf.Timestamp": {"type": "string", "format": "date-time"},
}
TEXT = SCALARS["TYPE_STRING"]
ERROR = {
    "code": SCALARS["TYPE_INT32"],
    "status": TEXT,
    "reason": TEXT,
    "message": TEXT,
    "details": {"type": "array", "items": {"type": "object"}},
}
# Field numbers of descriptor.proto, by which comments are found.
MESSAGE, ENUM, SERVICE, MEMBER = 4, 5, 6, 2


def reference(name: str) -> Json:
    return {"$ref": "#/components/schemas/" + name.rsplit(".", 1)[-1]}


def described(schema: Json, comment: str) -> Json:
    if not comment:
        return schema
    return {**({"allOf": [schema]} if "$ref" in schema else schema), "description": comment}


def field_schema(field: Json, message: Json) -> Json:
    kind: str = field.get("typeName") or field["type"]
    for entry in message.get("nestedType", []):  # Only maps have one.
        if kind.endswith("." + entry["name"]):
            return {"type": "object", "additionalProperties": field_schema(entry["field"][1], {})}
    one = SCALARS.get(kind) or reference(kind)
    return {"type": "array", "items": one} if field["label"] == "LABEL_REPEATED" else one


class Api:
    def __init__(self, image: Json) -> None:
        self.schemas: Json = {}
        self.summaries: dict[str, str] = {}
        for file in image["file"]:
            if file["package"] == "nesting.v1":
                self.read(file)

    def read(self, file: Json) -> None:
        comments = {
            tuple(place.get("path", ())): " ".join(place.get("leadingComments", "").split())
            for place in file["sourceCodeInfo"]["location"]
        }
        for i, message in enumerate(file.get("messageType", [])):
            properties = {
                field["jsonName"]: described(
                    field_schema(field, message), comments[MESSAGE, i, MEMBER, j]
                )
                for j, field in enumerate(message.get("field", []))
            }
            schema = {"type": "object", "properties": properties}
            self.schemas[message["name"]] = described(schema, comments[MESSAGE, i])
        for i, enum in enumerate(file.get("enumType", [])):
            schema = {"type": "string", "enum": [value["name"] for value in enum["value"]]}
            self.schemas[enum["name"]] = described(schema, comments[ENUM, i])
        for i, service in enumerate(file.get("service", [])):
            for j, method in enumerate(service["method"]):
                self.summaries[method["name"]] = comments[SERVICE, i, MEMBER, j]

    def parameters(self, request: str, path: str) -> list[Json]:
        return [
            {"name": "id", "in": "path", "required": True, "schema": TEXT}
            if name == "jobId" and "{id}" in path
            else {"name": name, "in": "query", "schema": schema}
            for name, schema in self.schemas[request]["properties"].items()
            if name not in ("request", "result")
        ]

    def operation(self, method: str, path: str, rpc: str, remark: str) -> Json:
        answer = reference(f"{rpc}Response" if rpc else "NestRequest")
        content = {"text/event-stream" if path.endswith("/events") else "application/json": answer}
        name = rpc or "ParseJob"
        if method == "GET" and rpc.startswith("Export"):
            name = rpc.replace("Export", "Download")
            content = {"*/*": {"type": "string", "format": "binary"}}
        operation: Json = {"operationId": name, "description": self.summaries.get(rpc, remark)}
        parameters = self.parameters(f"{rpc}Request", path) if rpc else []
        in_path = [each for each in parameters if each["in"] == "path"]
        if method == "POST" and (not in_path or in_path != parameters):
            if in_path:
                operation["parameters"] = in_path
            is_job_file = path == "/v1/jobs" or path.startswith("/v1/requests/")
            body = {"schema": reference("NestRequest" if is_job_file else f"{rpc}Request")}
            operation["requestBody"] = {"required": True, "content": {"application/json": body}}
        else:
            operation["parameters"] = parameters
        error = {"application/json": {"schema": reference("Error")}}
        operation["responses"] = {
            "200": {"description": "OK", "content": {k: {"schema": v} for k, v in content.items()}},
            "default": {"description": "An error", "content": error},
        }
        return operation


def main() -> None:
    api = Api(json.load(sys.stdin))
    paths: dict[str, Json] = {}
    row = r"^\| `([A-Z]+) (/v1/\S+)` \| `?(\w*)`? ?\|(.*)\|$"
    for method, path, rpc, remark in re.findall(
        row, (ROOT / "docs/dashboard.md").read_text(), re.M
    ):
        operation = api.operation(method, path, rpc, remark.strip())
        paths.setdefault(path, {})[method.lower()] = operation
    error = {"type": "object", "properties": {"error": {"type": "object", "properties": ERROR}}}
    description = {
        "openapi": "3.0.3",
        "info": {"title": "nestd", "version": "v1"},
        "security": [{"token": []}, {}],
        "paths": paths,
        "components": {
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
            "schemas": {**api.schemas, "Error": error},
        },
    }
    print(json.dumps(description, indent=1))


if __name__ == "__main__":
    main()

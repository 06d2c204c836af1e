"""The client. Its retry rules are those of client/client.cc."""

import contextlib
import ipaddress
import os
import re
import uuid
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

from nestd import api
from nestd._order import gather
from nestd._retry import Backoff, NestError, Retry
from nestd._stock import StockCalls

_Response = TypeVar("_Response", bound=Message)
_Path = str | os.PathLike[str]

_SERVICE = "/nesting.v1.NestingService/"
_FINAL_STATES = (api.JOB_STATE_SUCCEEDED, api.JOB_STATE_FAILED, api.JOB_STATE_CANCELLED)
_CHANNEL_OPTIONS: list[tuple[str, int | str]] = [
    ("grpc.max_receive_message_length", -1),
    # Pings find a peer that vanished without closing the connection.
    ("grpc.keepalive_time_ms", 30_000),
    ("grpc.keepalive_timeout_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 2_000),
]


@dataclass(frozen=True)
class Tls:
    """Paths of PEM files.

    Without `authority` the system's are trusted. `certificate` and `key` are for mutual TLS.
    `server_name` is the name in the server's certificate, where it is not the address's.
    """

    authority: _Path | None = None
    certificate: _Path | None = None
    key: _Path | None = None
    server_name: str | None = None


def _is_on_this_machine(target: str) -> bool:
    """Whether a gRPC target names loopback or a Unix socket. No name is looked up."""
    if target.startswith(("unix:", "unix-abstract:")):
        return True
    host = re.sub(r"^(dns:(///)?|ipv[46]:)", "", target).rsplit(":", 1)[0]
    try:
        return ipaddress.IPv4Address(host).is_loopback
    except ValueError:
        return host.lower() in ("localhost", "[::1]")


def _open_channel(address: str, tls: Tls | None) -> grpc.Channel:
    if tls is None:
        return grpc.insecure_channel(address, _CHANNEL_OPTIONS)
    if (tls.certificate is None) != (tls.key is None):
        raise ValueError("mutual TLS needs both a certificate and its key")
    authority, key, certificate = (
        None if path is None else Path(path).read_bytes()
        for path in (tls.authority, tls.key, tls.certificate)
    )
    name = [("grpc.ssl_target_name_override", tls.server_name)] if tls.server_name else []
    credentials = grpc.ssl_channel_credentials(authority, key, certificate)
    return grpc.secure_channel(address, credentials, [*_CHANNEL_OPTIONS, *name])


def _with_request_id(request: api.NestRequest) -> api.NestRequest:
    if request.request_id:
        return request
    copy = api.NestRequest(request_id=uuid.uuid4().hex)
    copy.MergeFrom(request)
    return copy


class Client(StockCalls):
    """Calls a nestd at HOST:PORT, through dropped connections, restarts and full queues.

    A retry never makes a second job: a request without a `request_id` is sent with one. Calls
    raise NestError when they fail for good. One client may be used from many threads.

    A token goes to another machine only with `tls`, or with `allow_plaintext`.
    """

    def __init__(
        self,
        address: str,
        *,
        token: str | None = None,
        tls: Tls | None = None,
        retry: Retry | None = None,
        allow_plaintext: bool = False,
    ) -> None:
        token = (token or "").strip()
        if not re.fullmatch(r"[!-~]*", token):
            raise ValueError("a token is one word of printable ASCII characters")
        if token and tls is None and not allow_plaintext and not _is_on_this_machine(address):
            raise ValueError(
                f"the token would travel to {address} in the clear; "
                "pass tls=, or allow_plaintext=True where a proxy or a mesh encrypts"
            )
        self._metadata = (("authorization", f"Bearer {token}"),) if token else ()
        self._retry = retry or Retry()
        self._channel = _open_channel(address, tls)
        self._closed = False

    def close(self) -> None:
        self._closed = True
        self._channel.close()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def nest(
        self,
        request: api.NestRequest,
        on_update: Callable[[api.NestResponse], object] | None = None,
    ) -> api.NestResult:
        """Runs a job to its end. Parts may be left over: see the result's `unplaced`."""
        with contextlib.closing(self.stream(request)) as updates:
            for update in updates:
                if on_update:
                    on_update(update)
        return update.result

    def stream(self, request: api.NestRequest) -> Generator[api.NestResponse, None, None]:
        """Runs a job and yields its states. The last one has the result.

        Leaving early cancels the job, unless the request has a `request_id` to find it again by.
        """
        last = api.NestResponse()
        updates = self._stream(
            "Nest", _with_request_id(request), api.NestResponse, lambda update: update.state
        )
        try:
            for last in updates:  # noqa: UP028 (the clean-up needs `last`)
                yield last
        finally:
            updates.close()
            running = last.job_id and last.state not in _FINAL_STATES
            if running and not request.request_id and not self._closed:
                cancel = api.CancelJobRequest(job_id=last.job_id)
                with contextlib.suppress(NestError):
                    self._call("CancelJob", cancel, api.CancelJobResponse, Retry(0, timeout=10))

    def submit_job(self, request: api.NestRequest) -> api.Job:
        """Queues a job, which the server has stored when this returns."""
        submit = api.SubmitJobRequest(request=_with_request_id(request))
        return self._call("SubmitJob", submit, api.SubmitJobResponse).job

    def validate_job(self, request: api.NestRequest) -> list[api.Violation]:
        """Returns all that is wrong with a job, and queues nothing."""
        validate = api.ValidateJobRequest(request=request)
        return list(self._call("ValidateJob", validate, api.ValidateJobResponse).violations)

    def get_job(self, job_id: str, *, include_request: bool = False) -> api.Job:
        request = api.GetJobRequest(job_id=job_id, include_request=include_request)
        return self._call("GetJob", request, api.GetJobResponse).job

    def watch_job(self, job_id: str, *, include_layouts: bool = False) -> Iterator[api.Job]:
        """Yields a job's states up to a final one. Leaving early does not affect the job."""
        request = api.WatchJobRequest(job_id=job_id, include_layouts=include_layouts)
        updates = self._stream(
            "WatchJob", request, api.WatchJobResponse, lambda update: update.job.state
        )
        return (update.job for update in updates)

    def watch_jobs(self) -> Generator[api.WatchJobsResponse, None, None]:
        """Yields the changes of all jobs, without end.

        At first, and after a dropped connection, it yields every job that has not ended.
        """
        request = api.WatchJobsRequest()
        return self._stream(
            "WatchJobs", request, api.WatchJobsResponse, lambda _: api.JOB_STATE_UNSPECIFIED
        )

    def wait_job(self, job_id: str) -> api.Job:
        """Returns the job once it has succeeded or been cancelled, and raises if it has failed."""
        for job in self.watch_job(job_id):
            if job.state == api.JOB_STATE_FAILED:
                codes = {code.value[0]: code for code in grpc.StatusCode}
                code = codes.get(job.error.code, grpc.StatusCode.UNKNOWN)
                raise NestError(code, job.error.message, job.error.reason)
        return job

    def list_jobs(
        self,
        *,
        states: Iterable[api.JobState] = (),
        name_contains: str = "",
        request_id: str = "",
        page_size: int = 0,
        ignore_case: bool = False,
    ) -> Iterator[api.Job]:
        """Yields jobs, newest first and without results, fetching pages as they are needed."""
        request = api.ListJobsRequest(
            states=states,
            name_contains=name_contains,
            request_id=request_id,
            page_size=page_size,
            ignore_case=ignore_case,
        )
        for page in self._pages("ListJobs", request, api.ListJobsResponse):
            yield from page.jobs

    def cancel_job(self, job_id: str) -> api.Job:
        """Stops a job, which keeps its best layout."""
        request = api.CancelJobRequest(job_id=job_id)
        return self._call("CancelJob", request, api.CancelJobResponse).job

    def delete_job(self, job_id: str) -> None:
        request = api.DeleteJobRequest(job_id=job_id)
        self._call("DeleteJob", request, api.DeleteJobResponse)

    def import_parts(
        self,
        files: _Path | Iterable[_Path] | Mapping[str, bytes],
        options: api.ImportOptions | None = None,
        *,
        answers: Iterable[api.Answer] = (),
        preview: bool = False,
    ) -> api.ImportPartsResponse:
        """Turns drawings and lists, as paths of files and folders or as bytes by name, into parts.

        An order with open questions raises a NestError that has them all in `questions`. Call
        again with an answer from each one's `choices`. A `preview` reads on without stopping.
        """
        if isinstance(files, Mapping):
            sent = [api.File(name=str(name), content=content) for name, content in files.items()]
        else:
            sent = gather([files] if isinstance(files, str | os.PathLike) else files)
        request = api.ImportPartsRequest(
            files=sent, options=options, answers=answers, preview=preview
        )
        try:
            return self._call("ImportParts", request, api.ImportPartsResponse)
        except NestError as error:
            if error.omitted_questions:
                # An error has room for only a few questions, and a preview has them all.
                request.preview = True
                findings = self._call("ImportParts", request, api.ImportPartsResponse).findings
                error.questions = [finding for finding in findings if finding.open]
                error.omitted_questions = 0
            raise

    def import_machine(self, *files: _Path) -> api.Machine:
        """Reads a machine file, a CSV or .xlsx list of its table, or one of each.

        Columns that are not read are named in Python warnings.
        """
        sent = [api.File(name=Path(file).name, content=Path(file).read_bytes()) for file in files]
        request = api.ImportPartsRequest(files=sent, machine=True)
        response = self._call("ImportParts", request, api.ImportPartsResponse)
        for warning in response.warnings:
            warnings.warn(warning, stacklevel=2)
        return response.machine

    def export_layout(
        self,
        layout: str | tuple[api.NestRequest, api.NestResult],
        format: api.ExportFormat,
        *,
        omit_stock: bool = False,
        keep_styles: bool = False,
        layer_per_operation: bool = False,
        engrave_ids: bool = False,
        show_stock: bool = False,
        dxf_r12: bool = False,
        draft: bool = False,
        dialect: api.Dialect = api.DIALECT_UNSPECIFIED,
        program_template: str = "",
        machine: api.Machine | None = None,
        sheet: int | None = None,
    ) -> list[api.File]:
        """Exports a stored job, given its id, or else a request with its result.

        The options are those of ExportLayoutRequest, whose `layout` is `sheet` here: the index of
        the one layout to write a program for. A file's `warnings` say what it lacks.
        """
        request = api.ExportLayoutRequest(
            format=format,
            omit_stock=omit_stock,
            keep_styles=keep_styles,
            layer_per_operation=layer_per_operation,
            engrave_ids=engrave_ids,
            show_stock=show_stock,
            dxf_r12=dxf_r12,
            draft=draft,
            dialect=dialect,
            program_template=program_template,
            machine=machine,
            layout=sheet,
        )
        if isinstance(layout, str):
            request.job_id = layout
        else:
            request.request.CopyFrom(layout[0])
            request.result.CopyFrom(layout[1])
        return list(self._call("ExportLayout", request, api.ExportLayoutResponse).files)

    def export_labels(
        self,
        subject: str | tuple[api.NestRequest, api.NestResult] | list[api.Sheet],
        **options: Any,
    ) -> api.File:
        """A page of labels for a job, given as to `export_layout`, or for a list of sheets.

        `options` are those of LabelOptions, such as `paper="roll"`.
        """
        request = api.ExportLayoutRequest(
            format=api.EXPORT_FORMAT_LABELS, labels=api.LabelOptions(**options)
        )
        if isinstance(subject, str):
            request.job_id = subject
        elif isinstance(subject, tuple):
            request.request.CopyFrom(subject[0])
            request.result.CopyFrom(subject[1])
        else:
            request.labels.sheets.extend(subject)
        return self._call("ExportLayout", request, api.ExportLayoutResponse).files[0]

    def check_layout(self, request: api.NestRequest, result: api.NestResult) -> list[api.Fault]:
        """Returns the faults of a result, and none when it can be cut."""
        check = api.CheckLayoutRequest(request=request, result=result)
        return list(self._call("CheckLayout", check, api.CheckLayoutResponse).faults)

    def server_status(self) -> api.GetServerStatusResponse:
        request = api.GetServerStatusRequest()
        return self._call("GetServerStatus", request, api.GetServerStatusResponse)

    def _call(
        self, method: str, request: Message, kind: type[_Response], retry: Retry | None = None
    ) -> _Response:
        retry = retry or self._retry
        call = self._channel.unary_unary(_SERVICE + method, bytes, kind.FromString)
        payload = request.SerializeToString()
        backoff, retried = Backoff(retry), False
        while True:
            try:
                return call(payload, timeout=retry.timeout, metadata=self._metadata)
            except grpc.RpcError as failure:
                error = NestError.of(failure)
            # The attempt whose answer was lost may have deleted it.
            if method == "DeleteJob" and retried and error.code == grpc.StatusCode.NOT_FOUND:
                return kind()
            self._wait_or_raise(backoff, error)
            retried = True

    def _stream(
        self,
        method: str,
        request: Message,
        kind: type[_Response],
        state_of: Callable[[_Response], api.JobState],
    ) -> Generator[_Response, None, None]:
        call = self._channel.unary_stream(_SERVICE + method, bytes, kind.FromString)
        payload = request.SerializeToString()
        backoff = Backoff(self._retry)
        state = api.JOB_STATE_UNSPECIFIED
        while True:
            messages = call(payload, metadata=self._metadata)
            try:
                for message in messages:
                    backoff, state = Backoff(self._retry), state_of(message)
                    yield message
                error = NestError(grpc.StatusCode.UNAVAILABLE, "the stream ended before its job")
            except grpc.RpcError as failure:
                error = NestError.of(failure)
            finally:
                messages.cancel()
            if state == api.JOB_STATE_FAILED and method == "Nest":
                raise error
            if state in _FINAL_STATES:
                return
            self._wait_or_raise(backoff, error)

    def _wait_or_raise(self, backoff: Backoff, error: NestError) -> None:
        if self._closed:
            raise error
        backoff.wait_or_raise(error)

"""The client's calls for the stock, and for a job's way from planned to cut."""

import abc
import os
import uuid
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TypeVar

from google.protobuf.message import Message

from nestd import api

_Response = TypeVar("_Response", bound=Message)
_Page = TypeVar("_Page", api.ListJobsResponse, api.ListStockResponse, api.ListStockHistoryResponse)
_PageRequest = api.ListJobsRequest | api.ListStockRequest | api.ListStockHistoryRequest
_Path = str | os.PathLike[str]


class StockCalls(abc.ABC):
    """Part of Client. docs/stock.md explains each call."""

    @abc.abstractmethod
    def _call(self, method: str, request: Message, kind: type[_Response]) -> _Response: ...

    def _pages(self, method: str, request: _PageRequest, kind: type[_Page]) -> Iterator[_Page]:
        """Yields each page of a listing, and fetches the next only when it is needed."""
        while True:
            page = self._call(method, request, kind)
            yield page
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def put_stock(
        self,
        sheets: Iterable[api.Sheet] = (),
        *,
        materials: Iterable[api.Material] = (),
        unlimited_ids: Iterable[str] = (),
        remove_ids: Iterable[str] = (),
        unit: str = "",
        only_new: bool = False,
        expected_quantities: Mapping[str, int] | None = None,
        request_id: str = "",
    ) -> api.PutStockResponse:
        """Adds, replaces or removes kinds of sheet. A sheet's `quantity` is the number on hand."""
        request = api.PutStockRequest(
            sheets=sheets,
            materials=materials,
            unlimited_ids=unlimited_ids,
            remove_ids=remove_ids,
            unit=unit,
            only_new=only_new,
            expected_quantities=expected_quantities,
            request_id=request_id or uuid.uuid4().hex,
        )
        return self._call("PutStock", request, api.PutStockResponse)

    def load_stock(
        self,
        lists: _Path | Iterable[_Path] | Mapping[str, bytes],
        *,
        answers: Iterable[api.Answer] = (),
        only_new: bool = False,
    ) -> api.PutStockResponse:
        """Puts the rows of stock lists, given as paths or as bytes by name."""
        if isinstance(lists, Mapping):
            sent = [api.File(name=str(name), content=content) for name, content in lists.items()]
        else:
            paths = map(Path, [lists] if isinstance(lists, str | os.PathLike) else lists)
            sent = [api.File(name=path.name, content=path.read_bytes()) for path in paths]
        request = api.PutStockRequest(
            lists=sent, answers=answers, only_new=only_new, request_id=uuid.uuid4().hex
        )
        return self._call("PutStock", request, api.PutStockResponse)

    def list_stock(
        self,
        *,
        material: str = "",
        thickness: float = 0,
        kind: api.StockKind = api.STOCK_KIND_UNSPECIFIED,
        text: str = "",
        only_available: bool = False,
        min_length: float = 0,
        min_width: float = 0,
        sheet_id: str = "",
        page_size: int = 0,
    ) -> Iterator[api.StockItem]:
        """Yields sheets and remnants, in millimetres, fetching pages as they are needed."""
        request = api.ListStockRequest(
            material=material,
            thickness=thickness,
            kind=kind,
            text=text,
            only_available=only_available,
            min_length=min_length,
            min_width=min_width,
            sheet_id=sheet_id,
            page_size=page_size,
        )
        for page in self._pages("ListStock", request, api.ListStockResponse):
            yield from page.items

    def stock_materials(self) -> list[api.Material]:
        request = api.ListStockRequest(page_size=1)
        return list(self._call("ListStock", request, api.ListStockResponse).materials)

    def stock_history(
        self, *, sheet_id: str = "", job_id: str = "", page_size: int = 0
    ) -> Iterator[api.StockChange]:
        """Yields the changes to the stock, newest first."""
        request = api.ListStockHistoryRequest(sheet_id=sheet_id, job_id=job_id, page_size=page_size)
        for page in self._pages("ListStockHistory", request, api.ListStockHistoryResponse):
            yield from page.changes

    def export_stock(self) -> api.File:
        """Returns a CSV stock list, which `load_stock` reads back."""
        return self._call("ExportStock", api.ExportStockRequest(), api.ExportStockResponse).file

    def reserve_stock(self, job_id: str) -> api.CutProgress:
        """Reserves all of an ended job's sheets, or raises with the reason "STOCK_GONE"."""
        request = api.ReserveStockRequest(job_id=job_id)
        return self._call("ReserveStock", request, api.ReserveStockResponse).progress

    def release_stock(self, job_id: str) -> api.CutProgress:
        request = api.ReleaseStockRequest(job_id=job_id)
        return self._call("ReleaseStock", request, api.ReleaseStockResponse).progress

    def report_cut(
        self,
        job_id: str,
        layouts: Iterable[int] = (),
        *,
        scrapped: Mapping[str, int] | None = None,
        report_id: str = "",
        remnant_place: str = "",
    ) -> api.ReportCutResponse:
        """Books layouts, counted from 0, as cut, and copies of parts as spoilt.

        Equal reports count once, unless each has a `report_id` of its own.
        """
        spoilt = (scrapped or {}).items()
        request = api.ReportCutRequest(
            job_id=job_id,
            layouts=layouts,
            scrapped=[api.PartCopies(part_id=part, quantity=count) for part, count in spoilt],
            report_id=report_id,
            remnant_place=remnant_place,
        )
        return self._call("ReportCut", request, api.ReportCutResponse)

    def take_back_report(self, job_id: str, report_id: str) -> api.CutProgress:
        request = api.TakeBackReportRequest(job_id=job_id, report_id=report_id)
        return self._call("TakeBackReport", request, api.TakeBackReportResponse).progress

    def get_cut_progress(self, job_id: str) -> api.CutProgress:
        request = api.GetCutProgressRequest(job_id=job_id)
        return self._call("GetCutProgress", request, api.GetCutProgressResponse).progress

    def get_remainder(self, job_id: str, *, keep_layouts: bool = False) -> api.NestRequest:
        """Returns a job for all that is still to be made. It has no parts if nothing is."""
        request = api.GetRemainderRequest(job_id=job_id, keep_layouts=keep_layouts)
        return self._call("GetRemainder", request, api.GetRemainderResponse).request

    def submit_remainder(
        self,
        job_id: str,
        parts: Iterable[api.Part] = (),
        *,
        keep_layouts: bool = False,
        name: str = "",
        options: api.NestOptions | None = None,
        request_id: str = "",
    ) -> api.Job:
        """Queues what is still to be made, with any further `parts`, such as a rush order."""
        request = api.SubmitRemainderRequest(
            job_id=job_id,
            parts=parts,
            keep_layouts=keep_layouts,
            name=name,
            options=options,
            request_id=request_id or uuid.uuid4().hex,
        )
        return self._call("SubmitRemainder", request, api.SubmitRemainderResponse).job

from google.protobuf import timestamp_pb2 as _timestamp_pb2
from nesting.v1 import files_pb2 as _files_pb2
from nesting.v1 import job_pb2 as _job_pb2
from nesting.v1 import request_pb2 as _request_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
STOCK_CHANGE_KIND_CUT: StockChangeKind
STOCK_CHANGE_KIND_MATERIAL: StockChangeKind
STOCK_CHANGE_KIND_PUT: StockChangeKind
STOCK_CHANGE_KIND_RELEASED: StockChangeKind
STOCK_CHANGE_KIND_REMNANT: StockChangeKind
STOCK_CHANGE_KIND_REMOVED: StockChangeKind
STOCK_CHANGE_KIND_RESERVED: StockChangeKind
STOCK_CHANGE_KIND_TAKEN_BACK: StockChangeKind
STOCK_CHANGE_KIND_UNSPECIFIED: StockChangeKind
STOCK_KIND_REMNANTS: StockKind
STOCK_KIND_SHEETS: StockKind
STOCK_KIND_UNSPECIFIED: StockKind

class CutProgress(_message.Message):
    __slots__ = ["continued_by", "job_id", "layouts", "missing_stock", "parts", "reports", "stage", "uses_stock"]
    CONTINUED_BY_FIELD_NUMBER: _ClassVar[int]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    MISSING_STOCK_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    REPORTS_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    USES_STOCK_FIELD_NUMBER: _ClassVar[int]
    continued_by: _containers.RepeatedScalarFieldContainer[str]
    job_id: str
    layouts: _containers.RepeatedScalarFieldContainer[_job_pb2.Stage]
    missing_stock: _containers.RepeatedCompositeFieldContainer[_job_pb2.MissingStock]
    parts: _containers.RepeatedCompositeFieldContainer[PartProgress]
    reports: _containers.RepeatedCompositeFieldContainer[CutReport]
    stage: _job_pb2.Stage
    uses_stock: bool
    def __init__(self, job_id: _Optional[str] = ..., stage: _Optional[_Union[_job_pb2.Stage, str]] = ..., layouts: _Optional[_Iterable[_Union[_job_pb2.Stage, str]]] = ..., parts: _Optional[_Iterable[_Union[PartProgress, _Mapping]]] = ..., reports: _Optional[_Iterable[_Union[CutReport, _Mapping]]] = ..., missing_stock: _Optional[_Iterable[_Union[_job_pb2.MissingStock, _Mapping]]] = ..., continued_by: _Optional[_Iterable[str]] = ..., uses_stock: bool = ...) -> None: ...

class CutReport(_message.Message):
    __slots__ = ["layouts", "obstacle", "remnant_ids", "report_id", "scrapped", "taken_back", "time"]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    OBSTACLE_FIELD_NUMBER: _ClassVar[int]
    REMNANT_IDS_FIELD_NUMBER: _ClassVar[int]
    REPORT_ID_FIELD_NUMBER: _ClassVar[int]
    SCRAPPED_FIELD_NUMBER: _ClassVar[int]
    TAKEN_BACK_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    layouts: _containers.RepeatedScalarFieldContainer[int]
    obstacle: str
    remnant_ids: _containers.RepeatedScalarFieldContainer[str]
    report_id: str
    scrapped: _containers.RepeatedCompositeFieldContainer[_request_pb2.PartCopies]
    taken_back: bool
    time: _timestamp_pb2.Timestamp
    def __init__(self, report_id: _Optional[str] = ..., time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., layouts: _Optional[_Iterable[int]] = ..., scrapped: _Optional[_Iterable[_Union[_request_pb2.PartCopies, _Mapping]]] = ..., remnant_ids: _Optional[_Iterable[str]] = ..., taken_back: bool = ..., obstacle: _Optional[str] = ...) -> None: ...

class ExportStockRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ExportStockResponse(_message.Message):
    __slots__ = ["file"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    file: _files_pb2.File
    def __init__(self, file: _Optional[_Union[_files_pb2.File, _Mapping]] = ...) -> None: ...

class GetCutProgressRequest(_message.Message):
    __slots__ = ["job_id"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    def __init__(self, job_id: _Optional[str] = ...) -> None: ...

class GetCutProgressResponse(_message.Message):
    __slots__ = ["progress"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    progress: CutProgress
    def __init__(self, progress: _Optional[_Union[CutProgress, _Mapping]] = ...) -> None: ...

class GetRemainderRequest(_message.Message):
    __slots__ = ["job_id", "keep_layouts"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    KEEP_LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    keep_layouts: bool
    def __init__(self, job_id: _Optional[str] = ..., keep_layouts: bool = ...) -> None: ...

class GetRemainderResponse(_message.Message):
    __slots__ = ["request"]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    request: _request_pb2.NestRequest
    def __init__(self, request: _Optional[_Union[_request_pb2.NestRequest, _Mapping]] = ...) -> None: ...

class ListStockHistoryRequest(_message.Message):
    __slots__ = ["job_id", "page_size", "page_token", "sheet_id"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    page_size: int
    page_token: str
    sheet_id: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., sheet_id: _Optional[str] = ..., job_id: _Optional[str] = ...) -> None: ...

class ListStockHistoryResponse(_message.Message):
    __slots__ = ["changes", "next_page_token"]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    changes: _containers.RepeatedCompositeFieldContainer[StockChange]
    next_page_token: str
    def __init__(self, changes: _Optional[_Iterable[_Union[StockChange, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class ListStockRequest(_message.Message):
    __slots__ = ["kind", "material", "min_length", "min_width", "only_available", "page_size", "page_token", "sheet_id", "text", "thickness"]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MIN_WIDTH_FIELD_NUMBER: _ClassVar[int]
    ONLY_AVAILABLE_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    kind: StockKind
    material: str
    min_length: float
    min_width: float
    only_available: bool
    page_size: int
    page_token: str
    sheet_id: str
    text: str
    thickness: float
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., material: _Optional[str] = ..., thickness: _Optional[float] = ..., kind: _Optional[_Union[StockKind, str]] = ..., text: _Optional[str] = ..., only_available: bool = ..., min_length: _Optional[float] = ..., min_width: _Optional[float] = ..., sheet_id: _Optional[str] = ...) -> None: ...

class ListStockResponse(_message.Message):
    __slots__ = ["items", "materials", "next_page_token", "total_size"]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    TOTAL_SIZE_FIELD_NUMBER: _ClassVar[int]
    items: _containers.RepeatedCompositeFieldContainer[StockItem]
    materials: _containers.RepeatedCompositeFieldContainer[_request_pb2.Material]
    next_page_token: str
    total_size: int
    def __init__(self, items: _Optional[_Iterable[_Union[StockItem, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., total_size: _Optional[int] = ..., materials: _Optional[_Iterable[_Union[_request_pb2.Material, _Mapping]]] = ...) -> None: ...

class PartProgress(_message.Message):
    __slots__ = ["cut", "handed_over", "part_id", "remaining", "required", "scrapped"]
    CUT_FIELD_NUMBER: _ClassVar[int]
    HANDED_OVER_FIELD_NUMBER: _ClassVar[int]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    REMAINING_FIELD_NUMBER: _ClassVar[int]
    REQUIRED_FIELD_NUMBER: _ClassVar[int]
    SCRAPPED_FIELD_NUMBER: _ClassVar[int]
    cut: int
    handed_over: int
    part_id: str
    remaining: int
    required: int
    scrapped: int
    def __init__(self, part_id: _Optional[str] = ..., required: _Optional[int] = ..., cut: _Optional[int] = ..., scrapped: _Optional[int] = ..., handed_over: _Optional[int] = ..., remaining: _Optional[int] = ...) -> None: ...

class PutStockRequest(_message.Message):
    __slots__ = ["answers", "expected_quantities", "lists", "materials", "only_new", "remove_ids", "request_id", "sheets", "unit", "unlimited_ids"]
    class ExpectedQuantitiesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    ANSWERS_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_QUANTITIES_FIELD_NUMBER: _ClassVar[int]
    LISTS_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    ONLY_NEW_FIELD_NUMBER: _ClassVar[int]
    REMOVE_IDS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    UNLIMITED_IDS_FIELD_NUMBER: _ClassVar[int]
    answers: _containers.RepeatedCompositeFieldContainer[_files_pb2.Answer]
    expected_quantities: _containers.ScalarMap[str, int]
    lists: _containers.RepeatedCompositeFieldContainer[_files_pb2.File]
    materials: _containers.RepeatedCompositeFieldContainer[_request_pb2.Material]
    only_new: bool
    remove_ids: _containers.RepeatedScalarFieldContainer[str]
    request_id: str
    sheets: _containers.RepeatedCompositeFieldContainer[_request_pb2.Sheet]
    unit: str
    unlimited_ids: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, sheets: _Optional[_Iterable[_Union[_request_pb2.Sheet, _Mapping]]] = ..., unlimited_ids: _Optional[_Iterable[str]] = ..., materials: _Optional[_Iterable[_Union[_request_pb2.Material, _Mapping]]] = ..., unit: _Optional[str] = ..., lists: _Optional[_Iterable[_Union[_files_pb2.File, _Mapping]]] = ..., answers: _Optional[_Iterable[_Union[_files_pb2.Answer, _Mapping]]] = ..., remove_ids: _Optional[_Iterable[str]] = ..., only_new: bool = ..., expected_quantities: _Optional[_Mapping[str, int]] = ..., request_id: _Optional[str] = ...) -> None: ...

class PutStockResponse(_message.Message):
    __slots__ = ["added", "changed", "removed", "unchanged", "warnings"]
    ADDED_FIELD_NUMBER: _ClassVar[int]
    CHANGED_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FIELD_NUMBER: _ClassVar[int]
    UNCHANGED_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    added: int
    changed: int
    removed: int
    unchanged: int
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, added: _Optional[int] = ..., changed: _Optional[int] = ..., unchanged: _Optional[int] = ..., removed: _Optional[int] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class ReleaseStockRequest(_message.Message):
    __slots__ = ["job_id"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    def __init__(self, job_id: _Optional[str] = ...) -> None: ...

class ReleaseStockResponse(_message.Message):
    __slots__ = ["progress"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    progress: CutProgress
    def __init__(self, progress: _Optional[_Union[CutProgress, _Mapping]] = ...) -> None: ...

class ReportCutRequest(_message.Message):
    __slots__ = ["job_id", "layouts", "remnant_place", "report_id", "scrapped"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    REMNANT_PLACE_FIELD_NUMBER: _ClassVar[int]
    REPORT_ID_FIELD_NUMBER: _ClassVar[int]
    SCRAPPED_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    layouts: _containers.RepeatedScalarFieldContainer[int]
    remnant_place: str
    report_id: str
    scrapped: _containers.RepeatedCompositeFieldContainer[_request_pb2.PartCopies]
    def __init__(self, job_id: _Optional[str] = ..., layouts: _Optional[_Iterable[int]] = ..., scrapped: _Optional[_Iterable[_Union[_request_pb2.PartCopies, _Mapping]]] = ..., report_id: _Optional[str] = ..., remnant_place: _Optional[str] = ...) -> None: ...

class ReportCutResponse(_message.Message):
    __slots__ = ["progress", "repeated", "report_id"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    REPEATED_FIELD_NUMBER: _ClassVar[int]
    REPORT_ID_FIELD_NUMBER: _ClassVar[int]
    progress: CutProgress
    repeated: bool
    report_id: str
    def __init__(self, progress: _Optional[_Union[CutProgress, _Mapping]] = ..., report_id: _Optional[str] = ..., repeated: bool = ...) -> None: ...

class Reservation(_message.Message):
    __slots__ = ["job_id", "job_name", "quantity"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    JOB_NAME_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    job_name: str
    quantity: int
    def __init__(self, job_id: _Optional[str] = ..., job_name: _Optional[str] = ..., quantity: _Optional[int] = ...) -> None: ...

class ReserveStockRequest(_message.Message):
    __slots__ = ["job_id"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    def __init__(self, job_id: _Optional[str] = ...) -> None: ...

class ReserveStockResponse(_message.Message):
    __slots__ = ["progress"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    progress: CutProgress
    def __init__(self, progress: _Optional[_Union[CutProgress, _Mapping]] = ...) -> None: ...

class StockChange(_message.Message):
    __slots__ = ["area", "heat", "job_id", "job_name", "kind", "mass", "material", "on_hand", "on_hand_change", "place", "report_id", "reserved", "reserved_change", "sequence", "sheet_id", "thickness", "time", "value"]
    AREA_FIELD_NUMBER: _ClassVar[int]
    HEAT_FIELD_NUMBER: _ClassVar[int]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    JOB_NAME_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    MASS_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    ON_HAND_CHANGE_FIELD_NUMBER: _ClassVar[int]
    ON_HAND_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    REPORT_ID_FIELD_NUMBER: _ClassVar[int]
    RESERVED_CHANGE_FIELD_NUMBER: _ClassVar[int]
    RESERVED_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    area: float
    heat: str
    job_id: str
    job_name: str
    kind: StockChangeKind
    mass: float
    material: str
    on_hand: int
    on_hand_change: int
    place: str
    report_id: str
    reserved: int
    reserved_change: int
    sequence: int
    sheet_id: str
    thickness: float
    time: _timestamp_pb2.Timestamp
    value: float
    def __init__(self, sequence: _Optional[int] = ..., time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., kind: _Optional[_Union[StockChangeKind, str]] = ..., sheet_id: _Optional[str] = ..., job_id: _Optional[str] = ..., job_name: _Optional[str] = ..., report_id: _Optional[str] = ..., on_hand_change: _Optional[int] = ..., reserved_change: _Optional[int] = ..., on_hand: _Optional[int] = ..., reserved: _Optional[int] = ..., material: _Optional[str] = ..., thickness: _Optional[float] = ..., heat: _Optional[str] = ..., place: _Optional[str] = ..., value: _Optional[float] = ..., area: _Optional[float] = ..., mass: _Optional[float] = ...) -> None: ...

class StockItem(_message.Message):
    __slots__ = ["area", "available", "mass", "reservations", "reserved", "sheet", "source_job_id", "unlimited"]
    AREA_FIELD_NUMBER: _ClassVar[int]
    AVAILABLE_FIELD_NUMBER: _ClassVar[int]
    MASS_FIELD_NUMBER: _ClassVar[int]
    RESERVATIONS_FIELD_NUMBER: _ClassVar[int]
    RESERVED_FIELD_NUMBER: _ClassVar[int]
    SHEET_FIELD_NUMBER: _ClassVar[int]
    SOURCE_JOB_ID_FIELD_NUMBER: _ClassVar[int]
    UNLIMITED_FIELD_NUMBER: _ClassVar[int]
    area: float
    available: int
    mass: float
    reservations: _containers.RepeatedCompositeFieldContainer[Reservation]
    reserved: int
    sheet: _request_pb2.Sheet
    source_job_id: str
    unlimited: bool
    def __init__(self, sheet: _Optional[_Union[_request_pb2.Sheet, _Mapping]] = ..., available: _Optional[int] = ..., reserved: _Optional[int] = ..., unlimited: bool = ..., reservations: _Optional[_Iterable[_Union[Reservation, _Mapping]]] = ..., area: _Optional[float] = ..., mass: _Optional[float] = ..., source_job_id: _Optional[str] = ...) -> None: ...

class SubmitRemainderRequest(_message.Message):
    __slots__ = ["job_id", "keep_layouts", "name", "options", "parts", "request_id"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    KEEP_LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    keep_layouts: bool
    name: str
    options: _request_pb2.NestOptions
    parts: _containers.RepeatedCompositeFieldContainer[_request_pb2.Part]
    request_id: str
    def __init__(self, job_id: _Optional[str] = ..., keep_layouts: bool = ..., parts: _Optional[_Iterable[_Union[_request_pb2.Part, _Mapping]]] = ..., request_id: _Optional[str] = ..., name: _Optional[str] = ..., options: _Optional[_Union[_request_pb2.NestOptions, _Mapping]] = ...) -> None: ...

class SubmitRemainderResponse(_message.Message):
    __slots__ = ["job"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    job: _job_pb2.Job
    def __init__(self, job: _Optional[_Union[_job_pb2.Job, _Mapping]] = ...) -> None: ...

class TakeBackReportRequest(_message.Message):
    __slots__ = ["job_id", "report_id"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    REPORT_ID_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    report_id: str
    def __init__(self, job_id: _Optional[str] = ..., report_id: _Optional[str] = ...) -> None: ...

class TakeBackReportResponse(_message.Message):
    __slots__ = ["progress"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    progress: CutProgress
    def __init__(self, progress: _Optional[_Union[CutProgress, _Mapping]] = ...) -> None: ...

class StockKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class StockChangeKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

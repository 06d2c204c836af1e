from nesting.v1 import geometry_pb2 as _geometry_pb2
from nesting.v1 import machine_pb2 as _machine_pb2
from nesting.v1 import request_pb2 as _request_pb2
from nesting.v1 import result_pb2 as _result_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
EXPORT_FORMAT_CSV: ExportFormat
EXPORT_FORMAT_CUT_SVG: ExportFormat
EXPORT_FORMAT_CUT_SVG_PER_PATTERN: ExportFormat
EXPORT_FORMAT_DXF: ExportFormat
EXPORT_FORMAT_DXF_PER_PATTERN: ExportFormat
EXPORT_FORMAT_DXF_PER_SHEET: ExportFormat
EXPORT_FORMAT_HTML_REPORT: ExportFormat
EXPORT_FORMAT_LABELS: ExportFormat
EXPORT_FORMAT_PATH_DXF: ExportFormat
EXPORT_FORMAT_PATH_DXF_PER_PATTERN: ExportFormat
EXPORT_FORMAT_PATH_JSON: ExportFormat
EXPORT_FORMAT_PROGRAM: ExportFormat
EXPORT_FORMAT_PROGRAM_PER_PATTERN: ExportFormat
EXPORT_FORMAT_SVG: ExportFormat
EXPORT_FORMAT_UNSPECIFIED: ExportFormat
EXPORT_FORMAT_ZIP: ExportFormat
SEVERITY_GUESS: Severity
SEVERITY_LOSS: Severity
SEVERITY_NOTE: Severity
SEVERITY_UNSPECIFIED: Severity
SEVERITY_WARNING: Severity

class Answer(_message.Message):
    __slots__ = ["file", "option", "value"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    OPTION_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    file: str
    option: str
    value: str
    def __init__(self, file: _Optional[str] = ..., option: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...

class CheckLayoutRequest(_message.Message):
    __slots__ = ["include_result", "request", "result"]
    INCLUDE_RESULT_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    include_result: bool
    request: _request_pb2.NestRequest
    result: _result_pb2.NestResult
    def __init__(self, request: _Optional[_Union[_request_pb2.NestRequest, _Mapping]] = ..., result: _Optional[_Union[_result_pb2.NestResult, _Mapping]] = ..., include_result: bool = ...) -> None: ...

class CheckLayoutResponse(_message.Message):
    __slots__ = ["faults", "result"]
    FAULTS_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    faults: _containers.RepeatedCompositeFieldContainer[_result_pb2.Fault]
    result: _result_pb2.NestResult
    def __init__(self, faults: _Optional[_Iterable[_Union[_result_pb2.Fault, _Mapping]]] = ..., result: _Optional[_Union[_result_pb2.NestResult, _Mapping]] = ...) -> None: ...

class Choice(_message.Message):
    __slots__ = ["answer", "meaning"]
    ANSWER_FIELD_NUMBER: _ClassVar[int]
    MEANING_FIELD_NUMBER: _ClassVar[int]
    answer: Answer
    meaning: str
    def __init__(self, answer: _Optional[_Union[Answer, _Mapping]] = ..., meaning: _Optional[str] = ...) -> None: ...

class DrawingOptions(_message.Message):
    __slots__ = ["file", "options"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    file: str
    options: ImportOptions
    def __init__(self, file: _Optional[str] = ..., options: _Optional[_Union[ImportOptions, _Mapping]] = ...) -> None: ...

class ExportLayoutRequest(_message.Message):
    __slots__ = ["dialect", "draft", "dxf_r12", "engrave_ids", "format", "job_id", "keep_styles", "labels", "layer_per_operation", "layout", "machine", "omit_stock", "program_template", "request", "result", "show_stock"]
    DIALECT_FIELD_NUMBER: _ClassVar[int]
    DRAFT_FIELD_NUMBER: _ClassVar[int]
    DXF_R12_FIELD_NUMBER: _ClassVar[int]
    ENGRAVE_IDS_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    KEEP_STYLES_FIELD_NUMBER: _ClassVar[int]
    LABELS_FIELD_NUMBER: _ClassVar[int]
    LAYER_PER_OPERATION_FIELD_NUMBER: _ClassVar[int]
    LAYOUT_FIELD_NUMBER: _ClassVar[int]
    MACHINE_FIELD_NUMBER: _ClassVar[int]
    OMIT_STOCK_FIELD_NUMBER: _ClassVar[int]
    PROGRAM_TEMPLATE_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    SHOW_STOCK_FIELD_NUMBER: _ClassVar[int]
    dialect: _machine_pb2.Dialect
    draft: bool
    dxf_r12: bool
    engrave_ids: bool
    format: ExportFormat
    job_id: str
    keep_styles: bool
    labels: LabelOptions
    layer_per_operation: bool
    layout: int
    machine: _machine_pb2.Machine
    omit_stock: bool
    program_template: str
    request: _request_pb2.NestRequest
    result: _result_pb2.NestResult
    show_stock: bool
    def __init__(self, request: _Optional[_Union[_request_pb2.NestRequest, _Mapping]] = ..., result: _Optional[_Union[_result_pb2.NestResult, _Mapping]] = ..., job_id: _Optional[str] = ..., format: _Optional[_Union[ExportFormat, str]] = ..., omit_stock: bool = ..., keep_styles: bool = ..., layer_per_operation: bool = ..., engrave_ids: bool = ..., show_stock: bool = ..., dxf_r12: bool = ..., draft: bool = ..., labels: _Optional[_Union[LabelOptions, _Mapping]] = ..., dialect: _Optional[_Union[_machine_pb2.Dialect, str]] = ..., program_template: _Optional[str] = ..., layout: _Optional[int] = ..., machine: _Optional[_Union[_machine_pb2.Machine, _Mapping]] = ...) -> None: ...

class ExportLayoutResponse(_message.Message):
    __slots__ = ["files"]
    FILES_FIELD_NUMBER: _ClassVar[int]
    files: _containers.RepeatedCompositeFieldContainer[File]
    def __init__(self, files: _Optional[_Iterable[_Union[File, _Mapping]]] = ...) -> None: ...

class File(_message.Message):
    __slots__ = ["content", "incidental", "media_type", "name", "warnings"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    INCIDENTAL_FIELD_NUMBER: _ClassVar[int]
    MEDIA_TYPE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    incidental: bool
    media_type: str
    name: str
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ..., media_type: _Optional[str] = ..., incidental: bool = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class Finding(_message.Message):
    __slots__ = ["accepted", "choices", "count", "decided", "file", "kind", "layer", "line", "open", "part_id", "severity", "text", "where"]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    DECIDED_FIELD_NUMBER: _ClassVar[int]
    FILE_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LAYER_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    SEVERITY_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    WHERE_FIELD_NUMBER: _ClassVar[int]
    accepted: bool
    choices: _containers.RepeatedCompositeFieldContainer[Choice]
    count: int
    decided: bool
    file: str
    kind: str
    layer: str
    line: int
    open: bool
    part_id: str
    severity: Severity
    text: str
    where: _geometry_pb2.Point
    def __init__(self, kind: _Optional[str] = ..., severity: _Optional[_Union[Severity, str]] = ..., file: _Optional[str] = ..., part_id: _Optional[str] = ..., line: _Optional[int] = ..., layer: _Optional[str] = ..., where: _Optional[_Union[_geometry_pb2.Point, _Mapping]] = ..., text: _Optional[str] = ..., count: _Optional[int] = ..., decided: bool = ..., accepted: bool = ..., open: bool = ..., choices: _Optional[_Iterable[_Union[Choice, _Mapping]]] = ...) -> None: ...

class ImportOptions(_message.Message):
    __slots__ = ["code_page", "curve_tolerance", "cut_layers", "ignored_layers", "join_tolerance", "keep_materials", "mark_layers", "skip_refused", "slit_layers", "strict", "units"]
    CODE_PAGE_FIELD_NUMBER: _ClassVar[int]
    CURVE_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    CUT_LAYERS_FIELD_NUMBER: _ClassVar[int]
    IGNORED_LAYERS_FIELD_NUMBER: _ClassVar[int]
    JOIN_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    KEEP_MATERIALS_FIELD_NUMBER: _ClassVar[int]
    MARK_LAYERS_FIELD_NUMBER: _ClassVar[int]
    SKIP_REFUSED_FIELD_NUMBER: _ClassVar[int]
    SLIT_LAYERS_FIELD_NUMBER: _ClassVar[int]
    STRICT_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    code_page: str
    curve_tolerance: float
    cut_layers: _containers.RepeatedScalarFieldContainer[str]
    ignored_layers: _containers.RepeatedScalarFieldContainer[str]
    join_tolerance: float
    keep_materials: bool
    mark_layers: _containers.RepeatedScalarFieldContainer[str]
    skip_refused: bool
    slit_layers: _containers.RepeatedScalarFieldContainer[str]
    strict: bool
    units: str
    def __init__(self, units: _Optional[str] = ..., cut_layers: _Optional[_Iterable[str]] = ..., mark_layers: _Optional[_Iterable[str]] = ..., ignored_layers: _Optional[_Iterable[str]] = ..., join_tolerance: _Optional[float] = ..., curve_tolerance: _Optional[float] = ..., code_page: _Optional[str] = ..., slit_layers: _Optional[_Iterable[str]] = ..., strict: bool = ..., skip_refused: bool = ..., keep_materials: bool = ...) -> None: ...

class ImportPartsRequest(_message.Message):
    __slots__ = ["answers", "drawings", "files", "machine", "options", "preview", "show", "unpack"]
    ANSWERS_FIELD_NUMBER: _ClassVar[int]
    DRAWINGS_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    MACHINE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PREVIEW_FIELD_NUMBER: _ClassVar[int]
    SHOW_FIELD_NUMBER: _ClassVar[int]
    UNPACK_FIELD_NUMBER: _ClassVar[int]
    answers: _containers.RepeatedCompositeFieldContainer[Answer]
    drawings: _containers.RepeatedCompositeFieldContainer[DrawingOptions]
    files: _containers.RepeatedCompositeFieldContainer[File]
    machine: bool
    options: ImportOptions
    preview: bool
    show: str
    unpack: bool
    def __init__(self, files: _Optional[_Iterable[_Union[File, _Mapping]]] = ..., options: _Optional[_Union[ImportOptions, _Mapping]] = ..., drawings: _Optional[_Iterable[_Union[DrawingOptions, _Mapping]]] = ..., show: _Optional[str] = ..., answers: _Optional[_Iterable[_Union[Answer, _Mapping]]] = ..., preview: bool = ..., unpack: bool = ..., machine: bool = ...) -> None: ...

class ImportPartsResponse(_message.Message):
    __slots__ = ["accepted", "files", "findings", "lines", "machine", "materials", "mirror_stated", "name", "notes", "parts", "rotations_stated", "rows", "sheets", "sources", "strip", "warnings"]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    FILES_FIELD_NUMBER: _ClassVar[int]
    FINDINGS_FIELD_NUMBER: _ClassVar[int]
    LINES_FIELD_NUMBER: _ClassVar[int]
    MACHINE_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    MIRROR_STATED_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    ROTATIONS_STATED_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    STRIP_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    accepted: _containers.RepeatedCompositeFieldContainer[_request_pb2.Acceptance]
    files: _containers.RepeatedCompositeFieldContainer[File]
    findings: _containers.RepeatedCompositeFieldContainer[Finding]
    lines: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Mark]
    machine: _machine_pb2.Machine
    materials: _containers.RepeatedCompositeFieldContainer[_request_pb2.Material]
    mirror_stated: _containers.RepeatedScalarFieldContainer[str]
    name: str
    notes: _containers.RepeatedScalarFieldContainer[str]
    parts: _containers.RepeatedCompositeFieldContainer[_request_pb2.Part]
    rotations_stated: _containers.RepeatedScalarFieldContainer[str]
    rows: _containers.RepeatedCompositeFieldContainer[ListRow]
    sheets: _containers.RepeatedCompositeFieldContainer[_request_pb2.Sheet]
    sources: _containers.RepeatedScalarFieldContainer[str]
    strip: _request_pb2.Strip
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, parts: _Optional[_Iterable[_Union[_request_pb2.Part, _Mapping]]] = ..., warnings: _Optional[_Iterable[str]] = ..., notes: _Optional[_Iterable[str]] = ..., rotations_stated: _Optional[_Iterable[str]] = ..., mirror_stated: _Optional[_Iterable[str]] = ..., strip: _Optional[_Union[_request_pb2.Strip, _Mapping]] = ..., name: _Optional[str] = ..., findings: _Optional[_Iterable[_Union[Finding, _Mapping]]] = ..., sheets: _Optional[_Iterable[_Union[_request_pb2.Sheet, _Mapping]]] = ..., materials: _Optional[_Iterable[_Union[_request_pb2.Material, _Mapping]]] = ..., sources: _Optional[_Iterable[str]] = ..., lines: _Optional[_Iterable[_Union[_geometry_pb2.Mark, _Mapping]]] = ..., rows: _Optional[_Iterable[_Union[ListRow, _Mapping]]] = ..., accepted: _Optional[_Iterable[_Union[_request_pb2.Acceptance, _Mapping]]] = ..., files: _Optional[_Iterable[_Union[File, _Mapping]]] = ..., machine: _Optional[_Union[_machine_pb2.Machine, _Mapping]] = ...) -> None: ...

class LabelOptions(_message.Message):
    __slots__ = ["height", "layouts", "length", "omit_parts", "omit_remnants", "paper", "per_stack", "sheets"]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    OMIT_PARTS_FIELD_NUMBER: _ClassVar[int]
    OMIT_REMNANTS_FIELD_NUMBER: _ClassVar[int]
    PAPER_FIELD_NUMBER: _ClassVar[int]
    PER_STACK_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    height: float
    layouts: _containers.RepeatedScalarFieldContainer[int]
    length: float
    omit_parts: bool
    omit_remnants: bool
    paper: str
    per_stack: bool
    sheets: _containers.RepeatedCompositeFieldContainer[_request_pb2.Sheet]
    def __init__(self, paper: _Optional[str] = ..., length: _Optional[float] = ..., height: _Optional[float] = ..., layouts: _Optional[_Iterable[int]] = ..., per_stack: bool = ..., omit_parts: bool = ..., omit_remnants: bool = ..., sheets: _Optional[_Iterable[_Union[_request_pb2.Sheet, _Mapping]]] = ...) -> None: ...

class ListRow(_message.Message):
    __slots__ = ["id", "line", "list"]
    ID_FIELD_NUMBER: _ClassVar[int]
    LINE_FIELD_NUMBER: _ClassVar[int]
    LIST_FIELD_NUMBER: _ClassVar[int]
    id: str
    line: int
    list: str
    def __init__(self, list: _Optional[str] = ..., line: _Optional[int] = ..., id: _Optional[str] = ...) -> None: ...

class OpenQuestions(_message.Message):
    __slots__ = ["omitted", "questions"]
    OMITTED_FIELD_NUMBER: _ClassVar[int]
    QUESTIONS_FIELD_NUMBER: _ClassVar[int]
    omitted: int
    questions: _containers.RepeatedCompositeFieldContainer[Finding]
    def __init__(self, questions: _Optional[_Iterable[_Union[Finding, _Mapping]]] = ..., omitted: _Optional[int] = ...) -> None: ...

class StreamExportRequest(_message.Message):
    __slots__ = ["request"]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    request: ExportLayoutRequest
    def __init__(self, request: _Optional[_Union[ExportLayoutRequest, _Mapping]] = ...) -> None: ...

class StreamExportResponse(_message.Message):
    __slots__ = ["piece"]
    PIECE_FIELD_NUMBER: _ClassVar[int]
    piece: File
    def __init__(self, piece: _Optional[_Union[File, _Mapping]] = ...) -> None: ...

class Severity(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class ExportFormat(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

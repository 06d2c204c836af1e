from google.protobuf import duration_pb2 as _duration_pb2
from nesting.v1 import geometry_pb2 as _geometry_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
FAULT_KIND_FIXED_PART_MOVED: FaultKind
FAULT_KIND_IN_KEPT_HOLE: FaultKind
FAULT_KIND_MALFORMED: FaultKind
FAULT_KIND_MIRROR_NOT_ALLOWED: FaultKind
FAULT_KIND_OUTSIDE_STOCK: FaultKind
FAULT_KIND_OVERLAP: FaultKind
FAULT_KIND_ROTATION_NOT_ALLOWED: FaultKind
FAULT_KIND_STOCK_EXCEEDED: FaultKind
FAULT_KIND_TOO_CLOSE: FaultKind
FAULT_KIND_UNSPECIFIED: FaultKind
FAULT_KIND_WRONG_FIGURE: FaultKind
FAULT_KIND_WRONG_QUANTITY: FaultKind
STOP_REASON_CANCELLED: StopReason
STOP_REASON_GENERATION_LIMIT: StopReason
STOP_REASON_MOVE_LIMIT: StopReason
STOP_REASON_OPTIMAL: StopReason
STOP_REASON_STALLED: StopReason
STOP_REASON_TARGET_REACHED: StopReason
STOP_REASON_TIME_LIMIT: StopReason
STOP_REASON_UNSPECIFIED: StopReason
UNPLACED_REASON_OUT_OF_TIME: UnplacedReason
UNPLACED_REASON_STOCK_USED_UP: UnplacedReason
UNPLACED_REASON_TOO_LARGE: UnplacedReason
UNPLACED_REASON_UNSPECIFIED: UnplacedReason

class Fault(_message.Message):
    __slots__ = ["kind", "layout", "message", "placements", "where"]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LAYOUT_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    WHERE_FIELD_NUMBER: _ClassVar[int]
    kind: FaultKind
    layout: int
    message: str
    placements: _containers.RepeatedScalarFieldContainer[int]
    where: _geometry_pb2.Point
    def __init__(self, kind: _Optional[_Union[FaultKind, str]] = ..., message: _Optional[str] = ..., layout: _Optional[int] = ..., placements: _Optional[_Iterable[int]] = ..., where: _Optional[_Union[_geometry_pb2.Point, _Mapping]] = ...) -> None: ...

class Layout(_message.Message):
    __slots__ = ["length", "pattern", "placements", "remnants", "sheet_id", "utilization"]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    REMNANTS_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    length: float
    pattern: int
    placements: _containers.RepeatedCompositeFieldContainer[Placement]
    remnants: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Shape]
    sheet_id: str
    utilization: float
    def __init__(self, sheet_id: _Optional[str] = ..., length: _Optional[float] = ..., utilization: _Optional[float] = ..., placements: _Optional[_Iterable[_Union[Placement, _Mapping]]] = ..., pattern: _Optional[int] = ..., remnants: _Optional[_Iterable[_Union[_geometry_pb2.Shape, _Mapping]]] = ...) -> None: ...

class NestResult(_message.Message):
    __slots__ = ["cost", "layouts", "least_sheets", "net_utilization", "stats", "stop_reason", "unplaced", "utilization"]
    COST_FIELD_NUMBER: _ClassVar[int]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    LEAST_SHEETS_FIELD_NUMBER: _ClassVar[int]
    NET_UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    STOP_REASON_FIELD_NUMBER: _ClassVar[int]
    UNPLACED_FIELD_NUMBER: _ClassVar[int]
    UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    cost: float
    layouts: _containers.RepeatedCompositeFieldContainer[Layout]
    least_sheets: int
    net_utilization: float
    stats: SearchStats
    stop_reason: StopReason
    unplaced: _containers.RepeatedCompositeFieldContainer[Unplaced]
    utilization: float
    def __init__(self, utilization: _Optional[float] = ..., layouts: _Optional[_Iterable[_Union[Layout, _Mapping]]] = ..., unplaced: _Optional[_Iterable[_Union[Unplaced, _Mapping]]] = ..., cost: _Optional[float] = ..., stop_reason: _Optional[_Union[StopReason, str]] = ..., stats: _Optional[_Union[SearchStats, _Mapping]] = ..., net_utilization: _Optional[float] = ..., least_sheets: _Optional[int] = ...) -> None: ...

class Placement(_message.Message):
    __slots__ = ["mirrored", "part_id", "rotation", "x", "y"]
    MIRRORED_FIELD_NUMBER: _ClassVar[int]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    ROTATION_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    mirrored: bool
    part_id: str
    rotation: float
    x: float
    y: float
    def __init__(self, part_id: _Optional[str] = ..., x: _Optional[float] = ..., y: _Optional[float] = ..., rotation: _Optional[float] = ..., mirrored: bool = ...) -> None: ...

class SearchStats(_message.Message):
    __slots__ = ["elapsed", "evaluations", "generations", "moves"]
    ELAPSED_FIELD_NUMBER: _ClassVar[int]
    EVALUATIONS_FIELD_NUMBER: _ClassVar[int]
    GENERATIONS_FIELD_NUMBER: _ClassVar[int]
    MOVES_FIELD_NUMBER: _ClassVar[int]
    elapsed: _duration_pb2.Duration
    evaluations: int
    generations: int
    moves: int
    def __init__(self, elapsed: _Optional[_Union[_duration_pb2.Duration, _Mapping]] = ..., generations: _Optional[int] = ..., evaluations: _Optional[int] = ..., moves: _Optional[int] = ...) -> None: ...

class Unplaced(_message.Message):
    __slots__ = ["part_id", "quantity", "reason"]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    part_id: str
    quantity: int
    reason: UnplacedReason
    def __init__(self, part_id: _Optional[str] = ..., quantity: _Optional[int] = ..., reason: _Optional[_Union[UnplacedReason, str]] = ...) -> None: ...

class UnplacedReason(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class StopReason(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class FaultKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

from google.protobuf import duration_pb2 as _duration_pb2
from nesting.v1 import geometry_pb2 as _geometry_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
FAULT_KIND_CANNOT_BE_SHEARED: FaultKind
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
FAULT_KIND_WRONG_CUT: FaultKind
FAULT_KIND_WRONG_FIGURE: FaultKind
FAULT_KIND_WRONG_MATERIAL: FaultKind
FAULT_KIND_WRONG_QUANTITY: FaultKind
SIDE_BOTTOM: Side
SIDE_LEFT: Side
SIDE_RIGHT: Side
SIDE_TOP: Side
SIDE_UNSPECIFIED: Side
STOP_REASON_CANCELLED: StopReason
STOP_REASON_GENERATION_LIMIT: StopReason
STOP_REASON_MOVE_LIMIT: StopReason
STOP_REASON_OPTIMAL: StopReason
STOP_REASON_STALLED: StopReason
STOP_REASON_TARGET_REACHED: StopReason
STOP_REASON_TIME_LIMIT: StopReason
STOP_REASON_UNSPECIFIED: StopReason
UNPLACED_REASON_NO_PLACE_FOUND: UnplacedReason
UNPLACED_REASON_NO_STOCK: UnplacedReason
UNPLACED_REASON_OUT_OF_TIME: UnplacedReason
UNPLACED_REASON_STOCK_USED_UP: UnplacedReason
UNPLACED_REASON_TOO_LARGE: UnplacedReason
UNPLACED_REASON_UNSPECIFIED: UnplacedReason

class Blanking(_message.Message):
    __slots__ = ["pitch", "rotation", "utilization", "width"]
    PITCH_FIELD_NUMBER: _ClassVar[int]
    ROTATION_FIELD_NUMBER: _ClassVar[int]
    UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    pitch: float
    rotation: float
    utilization: float
    width: float
    def __init__(self, rotation: _Optional[float] = ..., pitch: _Optional[float] = ..., width: _Optional[float] = ..., utilization: _Optional[float] = ...) -> None: ...

class CoilChoices(_message.Message):
    __slots__ = ["by_angle", "by_width", "order", "rectangle", "trapezoid"]
    BY_ANGLE_FIELD_NUMBER: _ClassVar[int]
    BY_WIDTH_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    RECTANGLE_FIELD_NUMBER: _ClassVar[int]
    TRAPEZOID_FIELD_NUMBER: _ClassVar[int]
    by_angle: _containers.RepeatedCompositeFieldContainer[Blanking]
    by_width: _containers.RepeatedCompositeFieldContainer[Layout]
    order: CoilOrder
    rectangle: Blanking
    trapezoid: Blanking
    def __init__(self, by_width: _Optional[_Iterable[_Union[Layout, _Mapping]]] = ..., by_angle: _Optional[_Iterable[_Union[Blanking, _Mapping]]] = ..., rectangle: _Optional[_Union[Blanking, _Mapping]] = ..., trapezoid: _Optional[_Union[Blanking, _Mapping]] = ..., order: _Optional[_Union[CoilOrder, _Mapping]] = ...) -> None: ...

class CoilOrder(_message.Message):
    __slots__ = ["length", "mass", "repeats"]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MASS_FIELD_NUMBER: _ClassVar[int]
    REPEATS_FIELD_NUMBER: _ClassVar[int]
    length: float
    mass: float
    repeats: int
    def __init__(self, repeats: _Optional[int] = ..., length: _Optional[float] = ..., mass: _Optional[float] = ...) -> None: ...

class Cut(_message.Message):
    __slots__ = ["end", "gauge", "gauge_side", "piece", "placements", "stage", "start", "turn"]
    END_FIELD_NUMBER: _ClassVar[int]
    GAUGE_FIELD_NUMBER: _ClassVar[int]
    GAUGE_SIDE_FIELD_NUMBER: _ClassVar[int]
    PIECE_FIELD_NUMBER: _ClassVar[int]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TURN_FIELD_NUMBER: _ClassVar[int]
    end: _geometry_pb2.Point
    gauge: float
    gauge_side: Side
    piece: int
    placements: _containers.RepeatedScalarFieldContainer[int]
    stage: int
    start: _geometry_pb2.Point
    turn: int
    def __init__(self, piece: _Optional[int] = ..., turn: _Optional[int] = ..., gauge_side: _Optional[_Union[Side, str]] = ..., gauge: _Optional[float] = ..., start: _Optional[_Union[_geometry_pb2.Point, _Mapping]] = ..., end: _Optional[_Union[_geometry_pb2.Point, _Mapping]] = ..., stage: _Optional[int] = ..., placements: _Optional[_Iterable[int]] = ...) -> None: ...

class DateFigures(_message.Message):
    __slots__ = ["due", "layouts", "placed", "sheets_by_then", "unplaced"]
    DUE_FIELD_NUMBER: _ClassVar[int]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    PLACED_FIELD_NUMBER: _ClassVar[int]
    SHEETS_BY_THEN_FIELD_NUMBER: _ClassVar[int]
    UNPLACED_FIELD_NUMBER: _ClassVar[int]
    due: str
    layouts: _containers.RepeatedScalarFieldContainer[int]
    placed: int
    sheets_by_then: int
    unplaced: int
    def __init__(self, due: _Optional[str] = ..., layouts: _Optional[_Iterable[int]] = ..., sheets_by_then: _Optional[int] = ..., placed: _Optional[int] = ..., unplaced: _Optional[int] = ...) -> None: ...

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
    __slots__ = ["crop_lines", "cuts", "due", "length", "pattern", "pitch", "placements", "remnants", "sheet_id", "utilization", "width"]
    CROP_LINES_FIELD_NUMBER: _ClassVar[int]
    CUTS_FIELD_NUMBER: _ClassVar[int]
    DUE_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    PITCH_FIELD_NUMBER: _ClassVar[int]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    REMNANTS_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    crop_lines: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Mark]
    cuts: _containers.RepeatedCompositeFieldContainer[Cut]
    due: str
    length: float
    pattern: int
    pitch: float
    placements: _containers.RepeatedCompositeFieldContainer[Placement]
    remnants: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Shape]
    sheet_id: str
    utilization: float
    width: float
    def __init__(self, sheet_id: _Optional[str] = ..., length: _Optional[float] = ..., utilization: _Optional[float] = ..., placements: _Optional[_Iterable[_Union[Placement, _Mapping]]] = ..., pattern: _Optional[int] = ..., remnants: _Optional[_Iterable[_Union[_geometry_pb2.Shape, _Mapping]]] = ..., pitch: _Optional[float] = ..., width: _Optional[float] = ..., crop_lines: _Optional[_Iterable[_Union[_geometry_pb2.Mark, _Mapping]]] = ..., due: _Optional[str] = ..., cuts: _Optional[_Iterable[_Union[Cut, _Mapping]]] = ...) -> None: ...

class MaterialFigures(_message.Message):
    __slots__ = ["material", "sheets", "thickness", "totals"]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    material: str
    sheets: int
    thickness: float
    totals: Totals
    def __init__(self, material: _Optional[str] = ..., thickness: _Optional[float] = ..., sheets: _Optional[int] = ..., totals: _Optional[_Union[Totals, _Mapping]] = ...) -> None: ...

class NestResult(_message.Message):
    __slots__ = ["coil", "cost", "dates", "layouts", "least_sheets", "materials", "net_utilization", "orders", "parts", "patterns", "remnants", "sheets", "stats", "stop_reason", "totals", "unit", "unplaced", "utilization", "value", "value_bound"]
    COIL_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    DATES_FIELD_NUMBER: _ClassVar[int]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    LEAST_SHEETS_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    NET_UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    ORDERS_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    PATTERNS_FIELD_NUMBER: _ClassVar[int]
    REMNANTS_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    STOP_REASON_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    UNPLACED_FIELD_NUMBER: _ClassVar[int]
    UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    VALUE_BOUND_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    coil: CoilChoices
    cost: float
    dates: _containers.RepeatedCompositeFieldContainer[DateFigures]
    layouts: _containers.RepeatedCompositeFieldContainer[Layout]
    least_sheets: int
    materials: _containers.RepeatedCompositeFieldContainer[MaterialFigures]
    net_utilization: float
    orders: _containers.RepeatedCompositeFieldContainer[OrderFigures]
    parts: _containers.RepeatedCompositeFieldContainer[PartFigures]
    patterns: _containers.RepeatedCompositeFieldContainer[PatternFigures]
    remnants: _containers.RepeatedCompositeFieldContainer[Remnant]
    sheets: _containers.RepeatedCompositeFieldContainer[SheetFigures]
    stats: SearchStats
    stop_reason: StopReason
    totals: Totals
    unit: str
    unplaced: _containers.RepeatedCompositeFieldContainer[Unplaced]
    utilization: float
    value: float
    value_bound: float
    def __init__(self, utilization: _Optional[float] = ..., layouts: _Optional[_Iterable[_Union[Layout, _Mapping]]] = ..., unplaced: _Optional[_Iterable[_Union[Unplaced, _Mapping]]] = ..., cost: _Optional[float] = ..., stop_reason: _Optional[_Union[StopReason, str]] = ..., stats: _Optional[_Union[SearchStats, _Mapping]] = ..., net_utilization: _Optional[float] = ..., least_sheets: _Optional[int] = ..., totals: _Optional[_Union[Totals, _Mapping]] = ..., materials: _Optional[_Iterable[_Union[MaterialFigures, _Mapping]]] = ..., sheets: _Optional[_Iterable[_Union[SheetFigures, _Mapping]]] = ..., patterns: _Optional[_Iterable[_Union[PatternFigures, _Mapping]]] = ..., parts: _Optional[_Iterable[_Union[PartFigures, _Mapping]]] = ..., orders: _Optional[_Iterable[_Union[OrderFigures, _Mapping]]] = ..., remnants: _Optional[_Iterable[_Union[Remnant, _Mapping]]] = ..., coil: _Optional[_Union[CoilChoices, _Mapping]] = ..., unit: _Optional[str] = ..., dates: _Optional[_Iterable[_Union[DateFigures, _Mapping]]] = ..., value: _Optional[float] = ..., value_bound: _Optional[float] = ...) -> None: ...

class OrderFigures(_message.Message):
    __slots__ = ["layouts", "order", "totals"]
    LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    layouts: _containers.RepeatedScalarFieldContainer[int]
    order: str
    totals: Totals
    def __init__(self, order: _Optional[str] = ..., layouts: _Optional[_Iterable[int]] = ..., totals: _Optional[_Union[Totals, _Mapping]] = ...) -> None: ...

class PartFigures(_message.Message):
    __slots__ = ["due", "metadata", "order", "part_id", "placed", "stock_share", "totals", "unit_price", "value"]
    class MetadataEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    DUE_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    PLACED_FIELD_NUMBER: _ClassVar[int]
    STOCK_SHARE_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    UNIT_PRICE_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    due: str
    metadata: _containers.ScalarMap[str, str]
    order: str
    part_id: str
    placed: int
    stock_share: float
    totals: Totals
    unit_price: float
    value: float
    def __init__(self, part_id: _Optional[str] = ..., order: _Optional[str] = ..., metadata: _Optional[_Mapping[str, str]] = ..., placed: _Optional[int] = ..., stock_share: _Optional[float] = ..., totals: _Optional[_Union[Totals, _Mapping]] = ..., due: _Optional[str] = ..., value: _Optional[float] = ..., unit_price: _Optional[float] = ...) -> None: ...

class PatternFigures(_message.Message):
    __slots__ = ["count", "pattern", "sheet_id", "totals"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    TOTALS_FIELD_NUMBER: _ClassVar[int]
    count: int
    pattern: int
    sheet_id: str
    totals: Totals
    def __init__(self, pattern: _Optional[int] = ..., sheet_id: _Optional[str] = ..., count: _Optional[int] = ..., totals: _Optional[_Union[Totals, _Mapping]] = ...) -> None: ...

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

class Remnant(_message.Message):
    __slots__ = ["credit", "free", "heat", "id", "layout", "length", "mass", "material", "shape", "sheet_id", "thickness", "width"]
    CREDIT_FIELD_NUMBER: _ClassVar[int]
    FREE_FIELD_NUMBER: _ClassVar[int]
    HEAT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LAYOUT_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MASS_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    credit: float
    free: bool
    heat: str
    id: str
    layout: int
    length: float
    mass: float
    material: str
    shape: _geometry_pb2.Shape
    sheet_id: str
    thickness: float
    width: float
    def __init__(self, id: _Optional[str] = ..., sheet_id: _Optional[str] = ..., layout: _Optional[int] = ..., material: _Optional[str] = ..., thickness: _Optional[float] = ..., shape: _Optional[_Union[_geometry_pb2.Shape, _Mapping]] = ..., length: _Optional[float] = ..., width: _Optional[float] = ..., mass: _Optional[float] = ..., credit: _Optional[float] = ..., free: bool = ..., heat: _Optional[str] = ...) -> None: ...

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

class SheetFigures(_message.Message):
    __slots__ = ["heat", "material", "metadata", "place", "sheet_id", "thickness", "used"]
    class MetadataEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    HEAT_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    USED_FIELD_NUMBER: _ClassVar[int]
    heat: str
    material: str
    metadata: _containers.ScalarMap[str, str]
    place: str
    sheet_id: str
    thickness: float
    used: int
    def __init__(self, sheet_id: _Optional[str] = ..., used: _Optional[int] = ..., material: _Optional[str] = ..., thickness: _Optional[float] = ..., metadata: _Optional[_Mapping[str, str]] = ..., heat: _Optional[str] = ..., place: _Optional[str] = ...) -> None: ...

class Totals(_message.Message):
    __slots__ = ["cost_incomplete", "cut_length", "cutting_seconds", "machine_cost", "mark_length", "mass_incomplete", "material_cost", "part_area", "part_mass", "pierces", "price", "remnant_area", "remnant_credit", "remnant_mass", "scrap_area", "scrap_credit", "scrap_mass", "setup_cost", "stock_area", "stock_cost", "stock_mass", "time_estimated", "time_incomplete", "travel_length"]
    COST_INCOMPLETE_FIELD_NUMBER: _ClassVar[int]
    CUTTING_SECONDS_FIELD_NUMBER: _ClassVar[int]
    CUT_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MACHINE_COST_FIELD_NUMBER: _ClassVar[int]
    MARK_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MASS_INCOMPLETE_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_COST_FIELD_NUMBER: _ClassVar[int]
    PART_AREA_FIELD_NUMBER: _ClassVar[int]
    PART_MASS_FIELD_NUMBER: _ClassVar[int]
    PIERCES_FIELD_NUMBER: _ClassVar[int]
    PRICE_FIELD_NUMBER: _ClassVar[int]
    REMNANT_AREA_FIELD_NUMBER: _ClassVar[int]
    REMNANT_CREDIT_FIELD_NUMBER: _ClassVar[int]
    REMNANT_MASS_FIELD_NUMBER: _ClassVar[int]
    SCRAP_AREA_FIELD_NUMBER: _ClassVar[int]
    SCRAP_CREDIT_FIELD_NUMBER: _ClassVar[int]
    SCRAP_MASS_FIELD_NUMBER: _ClassVar[int]
    SETUP_COST_FIELD_NUMBER: _ClassVar[int]
    STOCK_AREA_FIELD_NUMBER: _ClassVar[int]
    STOCK_COST_FIELD_NUMBER: _ClassVar[int]
    STOCK_MASS_FIELD_NUMBER: _ClassVar[int]
    TIME_ESTIMATED_FIELD_NUMBER: _ClassVar[int]
    TIME_INCOMPLETE_FIELD_NUMBER: _ClassVar[int]
    TRAVEL_LENGTH_FIELD_NUMBER: _ClassVar[int]
    cost_incomplete: bool
    cut_length: float
    cutting_seconds: float
    machine_cost: float
    mark_length: float
    mass_incomplete: bool
    material_cost: float
    part_area: float
    part_mass: float
    pierces: int
    price: float
    remnant_area: float
    remnant_credit: float
    remnant_mass: float
    scrap_area: float
    scrap_credit: float
    scrap_mass: float
    setup_cost: float
    stock_area: float
    stock_cost: float
    stock_mass: float
    time_estimated: bool
    time_incomplete: bool
    travel_length: float
    def __init__(self, stock_area: _Optional[float] = ..., part_area: _Optional[float] = ..., remnant_area: _Optional[float] = ..., scrap_area: _Optional[float] = ..., stock_mass: _Optional[float] = ..., part_mass: _Optional[float] = ..., remnant_mass: _Optional[float] = ..., scrap_mass: _Optional[float] = ..., stock_cost: _Optional[float] = ..., remnant_credit: _Optional[float] = ..., scrap_credit: _Optional[float] = ..., material_cost: _Optional[float] = ..., cut_length: _Optional[float] = ..., pierces: _Optional[int] = ..., cutting_seconds: _Optional[float] = ..., mass_incomplete: bool = ..., cost_incomplete: bool = ..., time_incomplete: bool = ..., travel_length: _Optional[float] = ..., mark_length: _Optional[float] = ..., machine_cost: _Optional[float] = ..., setup_cost: _Optional[float] = ..., price: _Optional[float] = ..., time_estimated: bool = ...) -> None: ...

class Unplaced(_message.Message):
    __slots__ = ["part_id", "quantity", "reason"]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    part_id: str
    quantity: int
    reason: UnplacedReason
    def __init__(self, part_id: _Optional[str] = ..., quantity: _Optional[int] = ..., reason: _Optional[_Union[UnplacedReason, str]] = ...) -> None: ...

class Side(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class UnplacedReason(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class StopReason(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class FaultKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

from google.protobuf import duration_pb2 as _duration_pb2
from nesting.v1 import geometry_pb2 as _geometry_pb2
from nesting.v1 import machine_pb2 as _machine_pb2
from nesting.v1 import result_pb2 as _result_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

ALGORITHM_AUTO: Algorithm
ALGORITHM_IGAA: Algorithm
ALGORITHM_UNSPECIFIED: Algorithm
DESCRIPTOR: _descriptor.FileDescriptor

class Acceptance(_message.Message):
    __slots__ = ["file", "kind", "loss", "text"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LOSS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    file: str
    kind: str
    loss: bool
    text: str
    def __init__(self, kind: _Optional[str] = ..., file: _Optional[str] = ..., text: _Optional[str] = ..., loss: bool = ...) -> None: ...

class AngleRange(_message.Message):
    __slots__ = ["to"]
    FROM_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    to: float
    def __init__(self, to: _Optional[float] = ..., **kwargs) -> None: ...

class Clamp(_message.Message):
    __slots__ = ["length", "width", "x", "y"]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    length: float
    width: float
    x: float
    y: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ..., length: _Optional[float] = ..., width: _Optional[float] = ...) -> None: ...

class Coil(_message.Message):
    __slots__ = ["max_pitch", "max_width", "min_width", "repeats", "widths"]
    MAX_PITCH_FIELD_NUMBER: _ClassVar[int]
    MAX_WIDTH_FIELD_NUMBER: _ClassVar[int]
    MIN_WIDTH_FIELD_NUMBER: _ClassVar[int]
    REPEATS_FIELD_NUMBER: _ClassVar[int]
    WIDTHS_FIELD_NUMBER: _ClassVar[int]
    max_pitch: float
    max_width: float
    min_width: float
    repeats: int
    widths: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, widths: _Optional[_Iterable[float]] = ..., min_width: _Optional[float] = ..., max_width: _Optional[float] = ..., max_pitch: _Optional[float] = ..., repeats: _Optional[int] = ...) -> None: ...

class Continuation(_message.Message):
    __slots__ = ["job_id", "keep_layouts", "parts"]
    JOB_ID_FIELD_NUMBER: _ClassVar[int]
    KEEP_LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    job_id: str
    keep_layouts: bool
    parts: _containers.RepeatedCompositeFieldContainer[PartCopies]
    def __init__(self, job_id: _Optional[str] = ..., parts: _Optional[_Iterable[_Union[PartCopies, _Mapping]]] = ..., keep_layouts: bool = ...) -> None: ...

class Cutting(_message.Message):
    __slots__ = ["feed", "pierce_seconds", "thickness"]
    FEED_FIELD_NUMBER: _ClassVar[int]
    PIERCE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    feed: float
    pierce_seconds: float
    thickness: float
    def __init__(self, thickness: _Optional[float] = ..., feed: _Optional[float] = ..., pierce_seconds: _Optional[float] = ...) -> None: ...

class Guillotine(_message.Message):
    __slots__ = ["max_cut_length", "stages", "trims"]
    MAX_CUT_LENGTH_FIELD_NUMBER: _ClassVar[int]
    STAGES_FIELD_NUMBER: _ClassVar[int]
    TRIMS_FIELD_NUMBER: _ClassVar[int]
    max_cut_length: float
    stages: int
    trims: Margins
    def __init__(self, stages: _Optional[int] = ..., trims: _Optional[_Union[Margins, _Mapping]] = ..., max_cut_length: _Optional[float] = ...) -> None: ...

class IgaaParameters(_message.Message):
    __slots__ = ["clone_coefficient", "convergence_threshold", "crossover_probability", "diversity_weight", "fitness_weight", "mutation_probability", "population", "similarity_threshold", "stagnation_limit"]
    CLONE_COEFFICIENT_FIELD_NUMBER: _ClassVar[int]
    CONVERGENCE_THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    CROSSOVER_PROBABILITY_FIELD_NUMBER: _ClassVar[int]
    DIVERSITY_WEIGHT_FIELD_NUMBER: _ClassVar[int]
    FITNESS_WEIGHT_FIELD_NUMBER: _ClassVar[int]
    MUTATION_PROBABILITY_FIELD_NUMBER: _ClassVar[int]
    POPULATION_FIELD_NUMBER: _ClassVar[int]
    SIMILARITY_THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    STAGNATION_LIMIT_FIELD_NUMBER: _ClassVar[int]
    clone_coefficient: float
    convergence_threshold: float
    crossover_probability: float
    diversity_weight: float
    fitness_weight: float
    mutation_probability: float
    population: int
    similarity_threshold: float
    stagnation_limit: int
    def __init__(self, population: _Optional[int] = ..., crossover_probability: _Optional[float] = ..., mutation_probability: _Optional[float] = ..., convergence_threshold: _Optional[float] = ..., similarity_threshold: _Optional[float] = ..., fitness_weight: _Optional[float] = ..., diversity_weight: _Optional[float] = ..., clone_coefficient: _Optional[float] = ..., stagnation_limit: _Optional[int] = ...) -> None: ...

class Margins(_message.Message):
    __slots__ = ["bottom", "left", "right", "top"]
    BOTTOM_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    RIGHT_FIELD_NUMBER: _ClassVar[int]
    TOP_FIELD_NUMBER: _ClassVar[int]
    bottom: float
    left: float
    right: float
    top: float
    def __init__(self, left: _Optional[float] = ..., right: _Optional[float] = ..., bottom: _Optional[float] = ..., top: _Optional[float] = ...) -> None: ...

class Material(_message.Message):
    __slots__ = ["cutting", "density", "id", "price_per_kg", "prices", "scrap_price_per_kg"]
    CUTTING_FIELD_NUMBER: _ClassVar[int]
    DENSITY_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PRICES_FIELD_NUMBER: _ClassVar[int]
    PRICE_PER_KG_FIELD_NUMBER: _ClassVar[int]
    SCRAP_PRICE_PER_KG_FIELD_NUMBER: _ClassVar[int]
    cutting: _containers.RepeatedCompositeFieldContainer[Cutting]
    density: float
    id: str
    price_per_kg: float
    prices: _containers.RepeatedCompositeFieldContainer[ThicknessPrice]
    scrap_price_per_kg: float
    def __init__(self, id: _Optional[str] = ..., density: _Optional[float] = ..., price_per_kg: _Optional[float] = ..., scrap_price_per_kg: _Optional[float] = ..., cutting: _Optional[_Iterable[_Union[Cutting, _Mapping]]] = ..., prices: _Optional[_Iterable[_Union[ThicknessPrice, _Mapping]]] = ...) -> None: ...

class NestOptions(_message.Message):
    __slots__ = ["algorithm", "generations", "igaa", "include_layouts", "move_limit", "seed", "stall_time", "target_utilization", "threads", "time_limit"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    GENERATIONS_FIELD_NUMBER: _ClassVar[int]
    IGAA_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_LAYOUTS_FIELD_NUMBER: _ClassVar[int]
    MOVE_LIMIT_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    STALL_TIME_FIELD_NUMBER: _ClassVar[int]
    TARGET_UTILIZATION_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    TIME_LIMIT_FIELD_NUMBER: _ClassVar[int]
    algorithm: Algorithm
    generations: int
    igaa: IgaaParameters
    include_layouts: bool
    move_limit: int
    seed: int
    stall_time: _duration_pb2.Duration
    target_utilization: float
    threads: int
    time_limit: _duration_pb2.Duration
    def __init__(self, time_limit: _Optional[_Union[_duration_pb2.Duration, _Mapping]] = ..., seed: _Optional[int] = ..., algorithm: _Optional[_Union[Algorithm, str]] = ..., generations: _Optional[int] = ..., move_limit: _Optional[int] = ..., stall_time: _Optional[_Union[_duration_pb2.Duration, _Mapping]] = ..., target_utilization: _Optional[float] = ..., threads: _Optional[int] = ..., igaa: _Optional[_Union[IgaaParameters, _Mapping]] = ..., include_layouts: bool = ...) -> None: ...

class NestRequest(_message.Message):
    __slots__ = ["accepted", "coil", "continues", "from_stock", "guillotine", "keep_remnant_ids", "machine", "margin", "margins", "materials", "name", "options", "parts", "pattern_cost", "pins", "priority", "remnants", "request_id", "sheets", "spacing", "stock_clamps", "strip", "unit", "warm_start"]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    COIL_FIELD_NUMBER: _ClassVar[int]
    CONTINUES_FIELD_NUMBER: _ClassVar[int]
    FROM_STOCK_FIELD_NUMBER: _ClassVar[int]
    GUILLOTINE_FIELD_NUMBER: _ClassVar[int]
    KEEP_REMNANT_IDS_FIELD_NUMBER: _ClassVar[int]
    MACHINE_FIELD_NUMBER: _ClassVar[int]
    MARGINS_FIELD_NUMBER: _ClassVar[int]
    MARGIN_FIELD_NUMBER: _ClassVar[int]
    MATERIALS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    PATTERN_COST_FIELD_NUMBER: _ClassVar[int]
    PINS_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    REMNANTS_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    SPACING_FIELD_NUMBER: _ClassVar[int]
    STOCK_CLAMPS_FIELD_NUMBER: _ClassVar[int]
    STRIP_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    WARM_START_FIELD_NUMBER: _ClassVar[int]
    accepted: _containers.RepeatedCompositeFieldContainer[Acceptance]
    coil: Coil
    continues: Continuation
    from_stock: bool
    guillotine: Guillotine
    keep_remnant_ids: bool
    machine: _machine_pb2.Machine
    margin: float
    margins: Margins
    materials: _containers.RepeatedCompositeFieldContainer[Material]
    name: str
    options: NestOptions
    parts: _containers.RepeatedCompositeFieldContainer[Part]
    pattern_cost: float
    pins: _containers.RepeatedCompositeFieldContainer[Pin]
    priority: int
    remnants: RemnantRules
    request_id: str
    sheets: _containers.RepeatedCompositeFieldContainer[Sheet]
    spacing: float
    stock_clamps: _containers.RepeatedCompositeFieldContainer[Clamp]
    strip: Strip
    unit: str
    warm_start: _result_pb2.NestResult
    def __init__(self, name: _Optional[str] = ..., request_id: _Optional[str] = ..., parts: _Optional[_Iterable[_Union[Part, _Mapping]]] = ..., strip: _Optional[_Union[Strip, _Mapping]] = ..., sheets: _Optional[_Iterable[_Union[Sheet, _Mapping]]] = ..., spacing: _Optional[float] = ..., margin: _Optional[float] = ..., options: _Optional[_Union[NestOptions, _Mapping]] = ..., warm_start: _Optional[_Union[_result_pb2.NestResult, _Mapping]] = ..., keep_remnant_ids: bool = ..., from_stock: bool = ..., stock_clamps: _Optional[_Iterable[_Union[Clamp, _Mapping]]] = ..., continues: _Optional[_Union[Continuation, _Mapping]] = ..., priority: _Optional[int] = ..., pattern_cost: _Optional[float] = ..., coil: _Optional[_Union[Coil, _Mapping]] = ..., margins: _Optional[_Union[Margins, _Mapping]] = ..., materials: _Optional[_Iterable[_Union[Material, _Mapping]]] = ..., remnants: _Optional[_Union[RemnantRules, _Mapping]] = ..., unit: _Optional[str] = ..., accepted: _Optional[_Iterable[_Union[Acceptance, _Mapping]]] = ..., pins: _Optional[_Iterable[_Union[Pin, _Mapping]]] = ..., guillotine: _Optional[_Union[Guillotine, _Mapping]] = ..., machine: _Optional[_Union[_machine_pb2.Machine, _Mapping]] = ...) -> None: ...

class Part(_message.Message):
    __slots__ = ["allow_mirror", "clearance", "due", "filler_quantity", "free_rotation", "id", "keep_holes_empty", "labels", "marks", "material", "metadata", "order", "priority", "quantity", "rotation_ranges", "rotations", "same_axis", "shape", "thickness", "value"]
    class MetadataEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    ALLOW_MIRROR_FIELD_NUMBER: _ClassVar[int]
    CLEARANCE_FIELD_NUMBER: _ClassVar[int]
    DUE_FIELD_NUMBER: _ClassVar[int]
    FILLER_QUANTITY_FIELD_NUMBER: _ClassVar[int]
    FREE_ROTATION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KEEP_HOLES_EMPTY_FIELD_NUMBER: _ClassVar[int]
    LABELS_FIELD_NUMBER: _ClassVar[int]
    MARKS_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    ROTATIONS_FIELD_NUMBER: _ClassVar[int]
    ROTATION_RANGES_FIELD_NUMBER: _ClassVar[int]
    SAME_AXIS_FIELD_NUMBER: _ClassVar[int]
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    allow_mirror: bool
    clearance: float
    due: str
    filler_quantity: int
    free_rotation: bool
    id: str
    keep_holes_empty: bool
    labels: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Label]
    marks: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Mark]
    material: str
    metadata: _containers.ScalarMap[str, str]
    order: str
    priority: int
    quantity: int
    rotation_ranges: _containers.RepeatedCompositeFieldContainer[AngleRange]
    rotations: _containers.RepeatedScalarFieldContainer[float]
    same_axis: bool
    shape: _geometry_pb2.Shape
    thickness: float
    value: float
    def __init__(self, id: _Optional[str] = ..., shape: _Optional[_Union[_geometry_pb2.Shape, _Mapping]] = ..., quantity: _Optional[int] = ..., rotations: _Optional[_Iterable[float]] = ..., free_rotation: bool = ..., allow_mirror: bool = ..., priority: _Optional[int] = ..., filler_quantity: _Optional[int] = ..., keep_holes_empty: bool = ..., marks: _Optional[_Iterable[_Union[_geometry_pb2.Mark, _Mapping]]] = ..., labels: _Optional[_Iterable[_Union[_geometry_pb2.Label, _Mapping]]] = ..., material: _Optional[str] = ..., thickness: _Optional[float] = ..., order: _Optional[str] = ..., metadata: _Optional[_Mapping[str, str]] = ..., clearance: _Optional[float] = ..., rotation_ranges: _Optional[_Iterable[_Union[AngleRange, _Mapping]]] = ..., same_axis: bool = ..., due: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...

class PartCopies(_message.Message):
    __slots__ = ["part_id", "quantity"]
    PART_ID_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    part_id: str
    quantity: int
    def __init__(self, part_id: _Optional[str] = ..., quantity: _Optional[int] = ...) -> None: ...

class Pin(_message.Message):
    __slots__ = ["placements", "sheet_id"]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    SHEET_ID_FIELD_NUMBER: _ClassVar[int]
    placements: _containers.RepeatedCompositeFieldContainer[_result_pb2.Placement]
    sheet_id: str
    def __init__(self, sheet_id: _Optional[str] = ..., placements: _Optional[_Iterable[_Union[_result_pb2.Placement, _Mapping]]] = ...) -> None: ...

class RemnantRules(_message.Message):
    __slots__ = ["credit", "keep_fillers_out", "min_length", "min_width"]
    CREDIT_FIELD_NUMBER: _ClassVar[int]
    KEEP_FILLERS_OUT_FIELD_NUMBER: _ClassVar[int]
    MIN_LENGTH_FIELD_NUMBER: _ClassVar[int]
    MIN_WIDTH_FIELD_NUMBER: _ClassVar[int]
    credit: float
    keep_fillers_out: bool
    min_length: float
    min_width: float
    def __init__(self, min_length: _Optional[float] = ..., min_width: _Optional[float] = ..., credit: _Optional[float] = ..., keep_fillers_out: bool = ...) -> None: ...

class Sheet(_message.Message):
    __slots__ = ["clamps", "cost", "fixed", "free", "heat", "id", "length", "material", "metadata", "place", "quantity", "remnant", "shape", "thickness", "width"]
    class MetadataEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    CLAMPS_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    FIXED_FIELD_NUMBER: _ClassVar[int]
    FREE_FIELD_NUMBER: _ClassVar[int]
    HEAT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    REMNANT_FIELD_NUMBER: _ClassVar[int]
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    clamps: _containers.RepeatedCompositeFieldContainer[Clamp]
    cost: float
    fixed: _containers.RepeatedCompositeFieldContainer[_result_pb2.Placement]
    free: bool
    heat: str
    id: str
    length: float
    material: str
    metadata: _containers.ScalarMap[str, str]
    place: str
    quantity: int
    remnant: bool
    shape: _geometry_pb2.Shape
    thickness: float
    width: float
    def __init__(self, id: _Optional[str] = ..., length: _Optional[float] = ..., width: _Optional[float] = ..., shape: _Optional[_Union[_geometry_pb2.Shape, _Mapping]] = ..., quantity: _Optional[int] = ..., cost: _Optional[float] = ..., fixed: _Optional[_Iterable[_Union[_result_pb2.Placement, _Mapping]]] = ..., material: _Optional[str] = ..., thickness: _Optional[float] = ..., metadata: _Optional[_Mapping[str, str]] = ..., clamps: _Optional[_Iterable[_Union[Clamp, _Mapping]]] = ..., free: bool = ..., remnant: bool = ..., heat: _Optional[str] = ..., place: _Optional[str] = ...) -> None: ...

class Strip(_message.Message):
    __slots__ = ["width"]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    width: float
    def __init__(self, width: _Optional[float] = ...) -> None: ...

class ThicknessPrice(_message.Message):
    __slots__ = ["price_per_kg", "scrap_price_per_kg", "thickness"]
    PRICE_PER_KG_FIELD_NUMBER: _ClassVar[int]
    SCRAP_PRICE_PER_KG_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    price_per_kg: float
    scrap_price_per_kg: float
    thickness: float
    def __init__(self, thickness: _Optional[float] = ..., price_per_kg: _Optional[float] = ..., scrap_price_per_kg: _Optional[float] = ...) -> None: ...

class Algorithm(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

from google.protobuf import duration_pb2 as _duration_pb2
from nesting.v1 import geometry_pb2 as _geometry_pb2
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
    __slots__ = ["margin", "name", "options", "parts", "pattern_cost", "priority", "request_id", "sheets", "spacing", "strip", "warm_start"]
    MARGIN_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    PATTERN_COST_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SHEETS_FIELD_NUMBER: _ClassVar[int]
    SPACING_FIELD_NUMBER: _ClassVar[int]
    STRIP_FIELD_NUMBER: _ClassVar[int]
    WARM_START_FIELD_NUMBER: _ClassVar[int]
    margin: float
    name: str
    options: NestOptions
    parts: _containers.RepeatedCompositeFieldContainer[Part]
    pattern_cost: float
    priority: int
    request_id: str
    sheets: _containers.RepeatedCompositeFieldContainer[Sheet]
    spacing: float
    strip: Strip
    warm_start: _result_pb2.NestResult
    def __init__(self, name: _Optional[str] = ..., request_id: _Optional[str] = ..., parts: _Optional[_Iterable[_Union[Part, _Mapping]]] = ..., strip: _Optional[_Union[Strip, _Mapping]] = ..., sheets: _Optional[_Iterable[_Union[Sheet, _Mapping]]] = ..., spacing: _Optional[float] = ..., margin: _Optional[float] = ..., options: _Optional[_Union[NestOptions, _Mapping]] = ..., warm_start: _Optional[_Union[_result_pb2.NestResult, _Mapping]] = ..., priority: _Optional[int] = ..., pattern_cost: _Optional[float] = ...) -> None: ...

class Part(_message.Message):
    __slots__ = ["allow_mirror", "filler_quantity", "free_rotation", "id", "keep_holes_empty", "labels", "marks", "priority", "quantity", "rotations", "shape"]
    ALLOW_MIRROR_FIELD_NUMBER: _ClassVar[int]
    FILLER_QUANTITY_FIELD_NUMBER: _ClassVar[int]
    FREE_ROTATION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KEEP_HOLES_EMPTY_FIELD_NUMBER: _ClassVar[int]
    LABELS_FIELD_NUMBER: _ClassVar[int]
    MARKS_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    ROTATIONS_FIELD_NUMBER: _ClassVar[int]
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    allow_mirror: bool
    filler_quantity: int
    free_rotation: bool
    id: str
    keep_holes_empty: bool
    labels: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Label]
    marks: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.Mark]
    priority: int
    quantity: int
    rotations: _containers.RepeatedScalarFieldContainer[float]
    shape: _geometry_pb2.Shape
    def __init__(self, id: _Optional[str] = ..., shape: _Optional[_Union[_geometry_pb2.Shape, _Mapping]] = ..., quantity: _Optional[int] = ..., rotations: _Optional[_Iterable[float]] = ..., free_rotation: bool = ..., allow_mirror: bool = ..., priority: _Optional[int] = ..., filler_quantity: _Optional[int] = ..., keep_holes_empty: bool = ..., marks: _Optional[_Iterable[_Union[_geometry_pb2.Mark, _Mapping]]] = ..., labels: _Optional[_Iterable[_Union[_geometry_pb2.Label, _Mapping]]] = ...) -> None: ...

class Sheet(_message.Message):
    __slots__ = ["cost", "fixed", "id", "length", "quantity", "shape", "width"]
    COST_FIELD_NUMBER: _ClassVar[int]
    FIXED_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    QUANTITY_FIELD_NUMBER: _ClassVar[int]
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    cost: float
    fixed: _containers.RepeatedCompositeFieldContainer[_result_pb2.Placement]
    id: str
    length: float
    quantity: int
    shape: _geometry_pb2.Shape
    width: float
    def __init__(self, id: _Optional[str] = ..., length: _Optional[float] = ..., width: _Optional[float] = ..., shape: _Optional[_Union[_geometry_pb2.Shape, _Mapping]] = ..., quantity: _Optional[int] = ..., cost: _Optional[float] = ..., fixed: _Optional[_Iterable[_Union[_result_pb2.Placement, _Mapping]]] = ...) -> None: ...

class Strip(_message.Message):
    __slots__ = ["width"]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    width: float
    def __init__(self, width: _Optional[float] = ...) -> None: ...

class Algorithm(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

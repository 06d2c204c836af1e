from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Contour(_message.Message):
    __slots__ = ["layer", "points", "stroke"]
    LAYER_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    STROKE_FIELD_NUMBER: _ClassVar[int]
    layer: str
    points: _containers.RepeatedCompositeFieldContainer[Vertex]
    stroke: Stroke
    def __init__(self, points: _Optional[_Iterable[_Union[Vertex, _Mapping]]] = ..., layer: _Optional[str] = ..., stroke: _Optional[_Union[Stroke, _Mapping]] = ...) -> None: ...

class Label(_message.Message):
    __slots__ = ["height", "layer", "position", "rotation", "stroke", "text"]
    HEIGHT_FIELD_NUMBER: _ClassVar[int]
    LAYER_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    ROTATION_FIELD_NUMBER: _ClassVar[int]
    STROKE_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    height: float
    layer: str
    position: Point
    rotation: float
    stroke: Stroke
    text: str
    def __init__(self, text: _Optional[str] = ..., position: _Optional[_Union[Point, _Mapping]] = ..., height: _Optional[float] = ..., rotation: _Optional[float] = ..., layer: _Optional[str] = ..., stroke: _Optional[_Union[Stroke, _Mapping]] = ...) -> None: ...

class Mark(_message.Message):
    __slots__ = ["closed", "cut", "path"]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    CUT_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    closed: bool
    cut: bool
    path: Contour
    def __init__(self, path: _Optional[_Union[Contour, _Mapping]] = ..., closed: bool = ..., cut: bool = ...) -> None: ...

class Point(_message.Message):
    __slots__ = ["x", "y"]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    x: float
    y: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ...) -> None: ...

class Shape(_message.Message):
    __slots__ = ["holes", "outer"]
    HOLES_FIELD_NUMBER: _ClassVar[int]
    OUTER_FIELD_NUMBER: _ClassVar[int]
    holes: _containers.RepeatedCompositeFieldContainer[Contour]
    outer: Contour
    def __init__(self, outer: _Optional[_Union[Contour, _Mapping]] = ..., holes: _Optional[_Iterable[_Union[Contour, _Mapping]]] = ...) -> None: ...

class Stroke(_message.Message):
    __slots__ = ["colour", "colour_index", "dashes", "line_type"]
    COLOUR_FIELD_NUMBER: _ClassVar[int]
    COLOUR_INDEX_FIELD_NUMBER: _ClassVar[int]
    DASHES_FIELD_NUMBER: _ClassVar[int]
    LINE_TYPE_FIELD_NUMBER: _ClassVar[int]
    colour: str
    colour_index: int
    dashes: _containers.RepeatedScalarFieldContainer[float]
    line_type: str
    def __init__(self, colour: _Optional[str] = ..., colour_index: _Optional[int] = ..., line_type: _Optional[str] = ..., dashes: _Optional[_Iterable[float]] = ...) -> None: ...

class Vertex(_message.Message):
    __slots__ = ["bulge", "x", "y"]
    BULGE_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    bulge: float
    x: float
    y: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ..., bulge: _Optional[float] = ...) -> None: ...

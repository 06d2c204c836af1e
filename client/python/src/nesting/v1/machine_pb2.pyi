from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
DIALECT_GRBL: Dialect
DIALECT_LINUXCNC: Dialect
DIALECT_QTPLASMAC: Dialect
DIALECT_TEMPLATE: Dialect
DIALECT_UNSPECIFIED: Dialect
MACHINE_KIND_LASER: MachineKind
MACHINE_KIND_PLASMA: MachineKind
MACHINE_KIND_UNSPECIFIED: MachineKind
MACHINE_KIND_WATERJET: MachineKind

class Machine(_message.Message):
    __slots__ = ["common_cuts", "crop_cuts", "dialect", "example", "feed", "kerf", "kind", "lead_in", "lead_out", "lift_height", "lift_seconds", "margin", "mark_feed", "mark_power", "marking", "markup", "name", "pierce_seconds", "power", "program_template", "rate_per_hour", "setup_cost", "sheet_handling_cost", "skeleton_spacing", "small_hole_feed_share", "small_hole_size", "spacing", "table", "tabs", "travel_feed", "unit"]
    COMMON_CUTS_FIELD_NUMBER: _ClassVar[int]
    CROP_CUTS_FIELD_NUMBER: _ClassVar[int]
    DIALECT_FIELD_NUMBER: _ClassVar[int]
    EXAMPLE_FIELD_NUMBER: _ClassVar[int]
    FEED_FIELD_NUMBER: _ClassVar[int]
    KERF_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LEAD_IN_FIELD_NUMBER: _ClassVar[int]
    LEAD_OUT_FIELD_NUMBER: _ClassVar[int]
    LIFT_HEIGHT_FIELD_NUMBER: _ClassVar[int]
    LIFT_SECONDS_FIELD_NUMBER: _ClassVar[int]
    MARGIN_FIELD_NUMBER: _ClassVar[int]
    MARKING_FIELD_NUMBER: _ClassVar[int]
    MARKUP_FIELD_NUMBER: _ClassVar[int]
    MARK_FEED_FIELD_NUMBER: _ClassVar[int]
    MARK_POWER_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PIERCE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    PROGRAM_TEMPLATE_FIELD_NUMBER: _ClassVar[int]
    RATE_PER_HOUR_FIELD_NUMBER: _ClassVar[int]
    SETUP_COST_FIELD_NUMBER: _ClassVar[int]
    SHEET_HANDLING_COST_FIELD_NUMBER: _ClassVar[int]
    SKELETON_SPACING_FIELD_NUMBER: _ClassVar[int]
    SMALL_HOLE_FEED_SHARE_FIELD_NUMBER: _ClassVar[int]
    SMALL_HOLE_SIZE_FIELD_NUMBER: _ClassVar[int]
    SPACING_FIELD_NUMBER: _ClassVar[int]
    TABLE_FIELD_NUMBER: _ClassVar[int]
    TABS_FIELD_NUMBER: _ClassVar[int]
    TRAVEL_FEED_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    common_cuts: bool
    crop_cuts: bool
    dialect: Dialect
    example: bool
    feed: float
    kerf: float
    kind: MachineKind
    lead_in: float
    lead_out: float
    lift_height: float
    lift_seconds: float
    margin: float
    mark_feed: float
    mark_power: float
    marking: bool
    markup: float
    name: str
    pierce_seconds: float
    power: float
    program_template: str
    rate_per_hour: float
    setup_cost: float
    sheet_handling_cost: float
    skeleton_spacing: float
    small_hole_feed_share: float
    small_hole_size: float
    spacing: float
    table: _containers.RepeatedCompositeFieldContainer[MachineRow]
    tabs: Tabs
    travel_feed: float
    unit: str
    def __init__(self, name: _Optional[str] = ..., kind: _Optional[_Union[MachineKind, str]] = ..., unit: _Optional[str] = ..., example: bool = ..., kerf: _Optional[float] = ..., lead_in: _Optional[float] = ..., lead_out: _Optional[float] = ..., feed: _Optional[float] = ..., pierce_seconds: _Optional[float] = ..., spacing: _Optional[float] = ..., margin: _Optional[float] = ..., power: _Optional[float] = ..., table: _Optional[_Iterable[_Union[MachineRow, _Mapping]]] = ..., common_cuts: bool = ..., tabs: _Optional[_Union[Tabs, _Mapping]] = ..., marking: bool = ..., crop_cuts: bool = ..., skeleton_spacing: _Optional[float] = ..., travel_feed: _Optional[float] = ..., mark_feed: _Optional[float] = ..., mark_power: _Optional[float] = ..., lift_height: _Optional[float] = ..., lift_seconds: _Optional[float] = ..., small_hole_size: _Optional[float] = ..., small_hole_feed_share: _Optional[float] = ..., dialect: _Optional[_Union[Dialect, str]] = ..., program_template: _Optional[str] = ..., rate_per_hour: _Optional[float] = ..., setup_cost: _Optional[float] = ..., sheet_handling_cost: _Optional[float] = ..., markup: _Optional[float] = ...) -> None: ...

class MachineRow(_message.Message):
    __slots__ = ["feed", "kerf", "lead_in", "lead_out", "margin", "material", "pierce_seconds", "power", "spacing", "thickness"]
    FEED_FIELD_NUMBER: _ClassVar[int]
    KERF_FIELD_NUMBER: _ClassVar[int]
    LEAD_IN_FIELD_NUMBER: _ClassVar[int]
    LEAD_OUT_FIELD_NUMBER: _ClassVar[int]
    MARGIN_FIELD_NUMBER: _ClassVar[int]
    MATERIAL_FIELD_NUMBER: _ClassVar[int]
    PIERCE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    SPACING_FIELD_NUMBER: _ClassVar[int]
    THICKNESS_FIELD_NUMBER: _ClassVar[int]
    feed: float
    kerf: float
    lead_in: float
    lead_out: float
    margin: float
    material: str
    pierce_seconds: float
    power: float
    spacing: float
    thickness: float
    def __init__(self, material: _Optional[str] = ..., thickness: _Optional[float] = ..., kerf: _Optional[float] = ..., lead_in: _Optional[float] = ..., lead_out: _Optional[float] = ..., feed: _Optional[float] = ..., pierce_seconds: _Optional[float] = ..., spacing: _Optional[float] = ..., margin: _Optional[float] = ..., power: _Optional[float] = ...) -> None: ...

class Tabs(_message.Message):
    __slots__ = ["max_part_size", "spacing", "width"]
    MAX_PART_SIZE_FIELD_NUMBER: _ClassVar[int]
    SPACING_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    max_part_size: float
    spacing: float
    width: float
    def __init__(self, width: _Optional[float] = ..., spacing: _Optional[float] = ..., max_part_size: _Optional[float] = ...) -> None: ...

class MachineKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Dialect(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

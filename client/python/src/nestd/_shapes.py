"""From polygons to a job, and from its result back to polygons. Shapely is optional."""

import datetime
import importlib
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from nestd import api

Ring = list[tuple[float, float]]


def part(
    id: str, outline: Any, quantity: int = 1, *, due: datetime.date | str = "", **fields: Any
) -> api.Part:
    """A part from a Shapely polygon or a list of (x, y) points.

    `fields` are others of `api.Part`, such as `rotations=[0, 180]` or `value=12.5`.
    """
    day = due.strftime("%Y-%m-%d") if isinstance(due, datetime.date) else due
    shape = _shape(outline, f'part "{id}"')
    return api.Part(id=id, shape=shape, quantity=quantity, due=day, **fields)


def rectangle(id: str, length: float, width: float, quantity: int = 1, **fields: Any) -> api.Part:
    """A plain blank, `length` along x. It keeps that grain unless given `rotations=[0, 90]`."""
    return part(id, [(0, 0), (length, 0), (length, width), (0, width)], quantity, **fields)


def job(
    parts: Iterable[api.Part] | api.ImportPartsResponse,
    *,
    strip: float | None = None,
    sheet: Any = None,
    seconds: float | None = None,
    **fields: Any,
) -> api.NestRequest:
    """A request on a strip of that width, or on sheets: (length, width), or a shape as for a part.

    `fields` are others of `api.NestRequest`, such as `spacing=4`. Given a whole import, the job
    also has its materials, what was accepted in it, and its stock unless other stock is given.
    """
    if isinstance(parts, api.ImportPartsResponse):
        if fields.get("unit", "") not in ("", "mm"):
            raise ValueError(f"imported parts are in mm, so the job cannot be in {fields['unit']}")
        has_stock = strip is not None or sheet is not None or fields.keys() & {"sheets", "coil"}
        own: dict[str, Any] = {"materials": parts.materials, "accepted": parts.accepted}
        if not has_stock and not fields.get("from_stock"):
            own["sheets"] = parts.sheets
            strip = parts.strip.width or None
        parts, fields = parts.parts, own | fields
    request = api.NestRequest(parts=parts, **fields)
    if strip is not None:
        request.strip.width = strip
    if isinstance(sheet, Sequence) and len(sheet) == 2:
        request.sheets.add(id="sheet", length=sheet[0], width=sheet[1])
    elif sheet is not None:
        request.sheets.add(id="sheet", shape=_shape(sheet, "the sheet"))
    if seconds is not None:
        request.options.time_limit.FromNanoseconds(round(seconds * 1e9))
    return request


@dataclass(frozen=True)
class Placed:
    """One copy where it lies. `layout` is an index into the result's layouts."""

    part_id: str
    layout: int
    outer: Ring
    holes: list[Ring]

    @property
    def polygon(self) -> Any:
        """As a Shapely polygon."""
        return importlib.import_module("shapely.geometry").Polygon(self.outer, self.holes)


def placed(
    request: api.NestRequest, result: api.NestResult, tolerance: float = 0.01
) -> list[Placed]:
    """Every copy of a result. Arcs become chords, within `tolerance` of them."""
    if not tolerance > 0:
        raise ValueError("the tolerance must be above 0")
    rings = {
        each.id: [list(_flatten(ring, tolerance)) for ring in (each.shape.outer, *each.shape.holes)]
        for each in request.parts
    }
    copies = []
    for index, layout in enumerate(result.layouts):
        for placement in layout.placements:
            outer, *holes = (_move(ring, placement) for ring in rings[placement.part_id])
            copies.append(Placed(placement.part_id, index, outer, holes))
    return copies


def _shape(outline: Any, subject: str) -> api.Shape:
    rings = [outline]
    if geometry := getattr(outline, "__geo_interface__", None):
        kind, rings = geometry["type"], geometry.get("coordinates")
        if kind == "MultiPolygon" and len(rings) == 1:
            kind, rings = "Polygon", rings[0]
        if kind != "Polygon" or not rings:
            raise ValueError(f"{subject} must be one polygon that is not empty, not this {kind}")
    outer, *holes = (
        api.Contour(points=[api.Vertex(x=point[0], y=point[1]) for point in ring]) for ring in rings
    )
    return api.Shape(outer=outer, holes=holes)


def _flatten(contour: api.Contour, tolerance: float) -> Iterator[tuple[float, float]]:
    points = list(contour.points)
    for vertex, following in zip(points, points[1:] + points[:1], strict=True):
        yield vertex.x, vertex.y
        start, end = complex(vertex.x, vertex.y), complex(following.x, following.y)
        if abs(vertex.bulge * (end - start)) / 2 <= tolerance:  # The arc's height.
            continue
        sweep = 4 * math.atan(vertex.bulge)
        centre = (start + end) / 2 + 1j * (end - start) / (2 * math.tan(sweep / 2))
        longest = 2 * math.acos(max(-1, 1 - tolerance / abs(start - centre)))
        steps = math.ceil(abs(sweep) / longest)
        for step in range(1, steps):
            point = centre + (start - centre) * _turn(sweep * step / steps)
            yield point.real, point.imag


def _turn(radians: float) -> complex:
    return complex(math.cos(radians), math.sin(radians))


def _move(ring: Ring, placement: api.Placement) -> Ring:
    turn, shift = _turn(math.radians(placement.rotation)), complex(placement.x, placement.y)
    points = (complex(-x if placement.mirrored else x, y) * turn + shift for x, y in ring)
    return [(point.real, point.imag) for point in points]

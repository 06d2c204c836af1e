"""Drawings are read as their authors meant them."""

import ezdxf
import pytest

import nestd
from nestd import api
from tests.e2e.support import nestctl, save
from tests.formats.support import TRAITS, facts, imported, polygon, rectangle, warnings


@pytest.mark.parametrize(
    ("name", "parts", "holes", "area", "marks", "warning"),
    [
        ("engraving_by_colour.svg", 2, 1, 8887.4, 1, "mixes colours"),
        ("engraving_by_colour.dxf", 2, 1, 8887.4, 1, "mixes colours"),
        ("layer_styles.dxf", 1, 1, 5921.5, 2, ""),
        ("title_block.dxf", 1, 1, 9285.8, 0, "frame"),
        ("frame_and_counterbore.dxf", 2, 4, 19086.9, 1, "frame"),
        ("sheet_outline.dxf", 3, 0, 21126.5, 0, "frame"),
        ("aama_three_sizes.dxf", 6, 0, 896772, None, ""),
        ("astm_validation_curve.dxf", 1, 0, 92000, None, ""),
        ("kerf_corner.svg", 2, 0, 3100, 0, None),
        ("kerf_corner_harmless.svg", 1, 0, 2700, 0, None),
        ("solid_edge_bends.dxf", 1, 1, 7149.7, 2, None),
        ("page_at_72_dpi.svg", 1, 0, None, 0, "at 72 pixels"),
        ("layer_texte.dxf", 1, 0, 5000, 1, ""),
        ("marks_off_the_part.dxf", 1, 0, 11100, 1, "P-17"),
        ("speck.dxf", 1, 0, 5000, 0, "speck"),
        ("outlined_strokes.dxf", 1, 1, 5804, 0, ""),
    ],
)
def test_traits_of_real_files(name, parts, holes, area, marks, warning):
    found, said = imported(TRAITS / name)

    assert sum(part["quantity"] for part in found) == parts
    assert sum(facts(part)[1] for part in found) == holes
    if area is not None:
        total = sum(facts(part)[0] * part["quantity"] for part in found)
        assert total == pytest.approx(area, rel=0.005)
    if marks is not None:
        assert sum(len(part.get("marks", [])) for part in found) == marks
    if warning is None:
        assert warnings(said) == []
    else:
        assert warning in "\n".join(warnings(said))


@pytest.mark.parametrize("choice", ["#5", "#0000FF"])
def test_a_colour_chooses_dxf_entities(choice):
    parts, said = imported(TRAITS / "engraving_by_colour.dxf", "--mark-layers", choice, "--strict")

    assert [len(part.get("marks", [])) for part in parts] == [1, 0]
    assert warnings(said) == []


def test_nothing_is_nested_into_a_contour_of_doubtful_colour():
    drawing = ezdxf.new(units=4)
    rectangle(drawing.modelspace(), 0, 0, 100, 80, color=1)
    drawing.modelspace().add_circle((50, 40), 25, dxfattribs={"color": 5})
    drawing.saveas("a.dxf")

    (doubtful,), said = imported("a.dxf")
    (settled,), _ = imported("a.dxf", "--cut-layers", "#1,#5", "--strict")

    assert doubtful["keepHolesEmpty"] and said.count("mixes colours") == 1
    assert facts(settled)[1] == 1 and not settled.get("keepHolesEmpty")


def test_shades_of_one_colour_mean_the_same():
    drawing = ezdxf.new(units=4)
    rectangle(drawing.modelspace(), 0, 0, 100, 80, true_color=0xD04547)
    for x, shade in [(30, 0xD04547), (70, 0xC34347)]:
        drawing.modelspace().add_circle((x, 40), 5, dxfattribs={"true_color": shade})
    drawing.saveas("a.dxf")

    assert facts(imported("a.dxf", "--strict")[0][0])[1] == 2


def test_a_kerf_loop_that_ends_where_it_began_is_no_mark():
    outline = "M0 0H24c.1 0 0 -.1 0 0V-6H60V40H0Z"
    save("a.svg", f'<svg width="90mm" viewBox="0 -9 90 90"><path d="{outline}"/></svg>')

    (part,), said = imported("a.svg")

    assert "marks" not in part and warnings(said) == []


def test_a_plate_with_bolt_holes_and_windows_is_no_frame():
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    rectangle(space, 0, 0, 297, 210)
    rectangle(space, 30, 30, 100, 150)
    rectangle(space, 160, 30, 100, 90)
    for x, y in [(10, 10), (287, 10), (287, 200), (10, 200)]:
        space.add_circle((x, y), 3)
    drawing.saveas("a.dxf")

    (plate,), _ = imported("a.dxf")

    assert facts(plate)[1] == 6


def garment(quantity, *lines):
    drawing = ezdxf.new("R12")
    block = drawing.blocks.new("B1")
    rectangle(block, 0, 0, 200, 500, layer="1")
    rectangle(block, 50, 100, 20, 30, layer="11")
    for text in ["Piece Name: FRONT", f"Quantity: {quantity}"]:
        block.add_text(text, dxfattribs={"layer": "1"})
    block.add_point((200, 300), dxfattribs={"layer": "4"})
    for layer, start, end in lines:
        block.add_line(start, end, dxfattribs={"layer": layer})
    drawing.modelspace().add_blockref("B1", (0, 0))
    drawing.modelspace().add_text("Units: METRIC", dxfattribs={"layer": "1"})
    drawing.saveas("shirt.dxf")
    return "shirt.dxf"


def test_a_garment_piece_has_its_grain_notches_cut_outs_and_hands():
    (left, right), _ = imported(garment("2,1", ("7", (100, 50), (100, 450))))

    assert [(p["id"], p["quantity"]) for p in (left, right)] == [
        ("FRONT", 2),
        ("FRONT-mirrored", 1),
    ]
    assert left["rotations"] == [0, 180]
    x0, y0, x1, y1 = polygon(left["shape"]["outer"]).bounds
    assert (x1 - x0, y1 - y0) == pytest.approx((500, 200))
    assert facts(left) == facts(right) == (pytest.approx(99400), 1)
    assert sum(mark.get("cut", False) for mark in left["marks"]) == 1


def test_a_piece_on_the_fold_is_unfolded():
    (piece,), _ = imported(garment("1", ("6", (0, 0), (0, 500))))

    assert facts(piece) == (pytest.approx(2 * 99400), 2)


def plate_and_broken_outline():
    drawing = ezdxf.new(units=4)
    rectangle(drawing.modelspace(), 0, 0, 100, 80)
    drawing.modelspace().add_circle((250, 40), 5)
    corners = [(200, 0), (300, 0), (300, 80), (200, 80), (200, 10)]
    drawing.modelspace().add_polyline2d(corners, dxfattribs={"layer": "Blank"})
    drawing.saveas("lost.dxf")
    return "lost.dxf"


def test_a_lost_part_is_said_last_and_refused_when_strict():
    parts, said = imported(plate_and_broken_outline())
    refused = nestctl("import", "lost.dxf", "--strict", "--out", "strict.json", expect=2)

    assert len(parts) == 1
    assert "PARTS MAY BE MISSING from lost.dxf" in warnings(said)[-1]
    assert "lost.dxf" in refused.stderr and "Blank" in refused.stderr


def test_findings_have_fields_and_a_refused_file_spares_the_others(server):
    with open("empty.dxf", "w") as empty:
        empty.write("no drawing")
    files = [plate_and_broken_outline(), "empty.dxf", TRAITS / "marks_off_the_part.dxf"]

    with nestd.Client(server.address) as client:
        response = client.import_parts(files, api.ImportOptions(skip_refused=True))
        with pytest.raises(nestd.NestError, match="empty.dxf"):
            client.import_parts(files)

    by_kind = {finding.kind: finding for finding in response.findings}
    lost, refused = by_kind["BROKEN_OUTLINES"], by_kind["FILES_REFUSED"]
    assert [part.id for part in response.parts] == ["lost", "marks_off_the_part"]
    assert (lost.severity, lost.file, lost.layer) == (api.SEVERITY_LOSS, "lost.dxf", "Blank")
    assert lost.line > 0 and lost.where.x == 200
    assert f"lost.dxf: {lost.text}" in response.warnings
    assert (refused.severity, refused.file) == (api.SEVERITY_LOSS, "empty.dxf")


def test_repeats_are_summed_up():
    drawing = ezdxf.new(units=4)
    rectangle(drawing.modelspace(), 0, 0, 1000, 80)
    for x in range(20, 1000, 20):
        drawing.modelspace().add_circle((x, 40), 3)
        drawing.modelspace().add_circle((x, 40), 6)
    drawing.saveas("a.dxf")

    _, said = imported("a.dxf")

    assert len(warnings(said)) <= 4 and "46 more" in said

"""Bills of materials as CAD programs export them, with the drawings beside them."""

import pytest

from tests.e2e.support import nestctl, plate_svg, save
from tests.formats.list_support import answered, counts, grades, job_of, size, stop_of, written

BILLS = {
    "solidworks": """ITEM NO.,PART NUMBER,DESCRIPTION,QTY.
1,BR-100,Lid,4
2,AS-1,Leg,2
2.1,  BR-101,Foot,3
,    ,Sheet,1
2.2,  91290A115,Socket head screw M6,8
3,BR-101,Foot,6""",
    "solidworks, indented without numbers": """ITEM NO.,PART NUMBER,QTY.
1,BR-100,4
2,AS-1,2
,  AS-2,2
,    BR-101,3""",
    "inventor": """Item,Part Number,Filename,BOM Structure,Unit QTY,QTY,Material
1,BR-100,BR-100.ipt,Normal,Each,4,Generic
2,BR-101,C:\\CAD\\BR-101.ipt,Normal,Each,12,Generic
3,M-7,M-7.iam,Purchased,Each,1,
3.1,M-8,M-8.ipt,Normal,Each,1,
4,lid,lid.ipt,Reference,Each,1,""",
    "solid edge": """Item Number\tLevel\tFile Name\tQuantity
1\t1\tBR-100.psm\t4
2\t1\tAS-1.asm\t4
3\t2\tBR-101.psm\t3
4\t2\tDIN 934 M8.par\t3""",
    "fusion": """Part Name,Part Number,Quantity,Material Name
Lid,BR-100,4,
Foot,BR-101,12,""",
    "onshape": """Item,Quantity,Part number,Name,Material
1,4,,BR-100,- None -
2,12,,BR-101,- None -
3,8,,Hex nut M6,""",
    "german, with its header below": """3;8;ISO 4762 - M6 x 20;
2;12;Fuß;BR-101
1;4;Deckel;BR-100
Pos.;Menge;Benennung;Zeichnungsnummer""",
}


@pytest.mark.parametrize("program", BILLS)
def test_part_numbers_name_the_drawings(program):
    job = job_of(written(BILLS[program]))

    assert counts(job) == {"BR-100": 4, "BR-101": 12}
    assert grades(job) == [("", 0), ("", 0)]


def test_levels_may_already_be_multiplied():
    name = written("Level,Part Number,Qty\n0,TOP,\n1,AS-1,2\n2,BR-100,6\n1,BR-101,1")

    assert counts(job_of(name)) == {"BR-100": 12, "BR-101": 1}
    assert counts(job_of(name, "--answer", "skip=levels")) == {"BR-100": 6, "BR-101": 1}


def test_a_part_without_a_drawing_is_a_loss_or_a_rectangle():
    name = written("Part Number,Qty,Length,Width\nBR-100,4,50,40\nBR-7,2,700,400")

    assert "BR-7" in stop_of(name)
    assert counts(answered(name, "leave it out", expect=3)) == {"BR-100": 4}
    assert counts(answered(name, "cut such rows as rectangles")) == {"BR-100": 4, "BR-7": 2}


def test_an_assembly_with_a_drawing_is_a_question():
    name = written("Item,Part Number,Qty\n1,BR-100,2\n1.1,BR-101,3")

    assert counts(answered(name, "cut only its parts", expect=3)) == {"BR-101": 6}
    assert counts(answered(name, "cut such rows too")) == {"BR-100": 2, "BR-101": 6}


def test_a_revision_takes_its_own_drawing_and_no_other():
    save("P-1_revA.svg", plate_svg(30, 20))
    name = written("Part Number,Rev,Qty\nBR-100,A,1\nP-1,B,2")

    assert "P-1" in stop_of(name)
    save("P-1_revB.svg", plate_svg(30, 20))
    assert counts(job_of(name)) == {"BR-100": 1, "P-1": 2}


def test_a_drawing_may_be_named_by_number_and_description():
    save("P-1 Rib.svg", plate_svg(30, 20))

    assert counts(job_of(written("Part Number,Description,Qty\nP-1,Rib,2"))) == {"P-1": 2}


def test_bounding_boxes_are_not_cut_in_place_of_missing_drawings():
    name = written("Part Number,Qty,Bounding Box Length,Bounding Box Width\nBR-7,2,700,400")

    assert counts(answered(name, "cut them as rectangles")) == {"BR-7": 2}


def test_a_purchasing_list_is_no_order():
    assert "no order or stock list" in stop_of(written("Type,Item,Qty,Price\nBolts,M6 x 20,16,0.1"))


@pytest.mark.parametrize("output", ["door.svg", "door.dxf"])
def test_an_earlier_nest_is_not_the_drawing_of_a_row(output):
    cut_list = written("part,quantity,length,width\ndoor,2,720,450\n")
    nestctl("nest", cut_list, "--sheet", "3000x1250", "--time", "0.1", "--out", output)

    job = job_of(cut_list)

    assert counts(job) == {"door": 2}
    assert size(job["parts"][0]) == (720, 450)


def test_a_namesake_of_another_size_is_a_question():
    cut_list = written("part,quantity,length,width\nlid,2,720,450\n")

    assert size(answered(cut_list, "the rows are rectangles to cut")["parts"][0]) == (720, 450)
    assert size(answered(cut_list, "the drawings are meant")["parts"][0]) == (50, 40)


def test_a_drawing_with_one_side_of_its_row_is_no_question():
    job = job_of(written("part,quantity,length,width\nlid,2,28,50\n"))

    assert size(job["parts"][0]) == (50, 40)

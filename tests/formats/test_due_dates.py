"""Order lists' due dates are read as people write them, and their values for one copy."""

import datetime
import zipfile

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.e2e.support import save
from tests.formats.list_support import answered, counts, job_of, offers, stop_of, written
from tests.formats.test_workbooks import saved, workbook


def dated(*cells, heading="due"):
    return written(f"file;qty;{heading}\n" + "".join(f"lid;1;{cell}\n" for cell in cells))


def dues(job):
    return [part.get("due", "") for part in job["parts"]]


def test_what_is_one_date_is_read():
    spellings = """2027-01-04|2027/1/4|2027. 01. 04.|20270104|2027年1月4日|2027-01-04T14:30:00Z
    4.1.2027|04.01.27|04.01.2027 6:00|4 Jan 2027|04-JAN-27
    Mon, January 4th, 2027|Montag, den 4. Januar 2027
    4 janv. 2027|4 de enero de 2027|4 gennaio 2027|4 stycznia 2027 r.|4. ledna 2027|2027. január 4.
    4 января 2027 г.|4.I.2027|4. Jänner 2027|２０２７－０１－０４"""
    cells = [cell.strip() for line in spellings.splitlines() for cell in line.split("|")]
    assert dues(job_of(dated(*cells))) == len(cells) * ["2027-01-04"]


@pytest.mark.parametrize(
    ("cells", "days"),
    [
        (["03/04/2027", "25/04/2027"], ["2027-04-03", "2027-04-25"]),
        (["03/04/2027", "4/25/27"], ["2027-03-04", "2027-04-25"]),
        (["03.04.2027", "04.25.2027"], ["2027-03-04", "2027-04-25"]),
        (["05/05/2027", "", "-"], ["2027-05-05", "", ""]),
        (["mar 2 mar 2027", "mar. 5 janv. 2027"], ["2027-03-02", "2027-01-05"]),
    ],
)
def test_a_column_tells_how_its_dates_are_meant(cells, days):
    assert dues(job_of(dated(*cells))) == days


@pytest.mark.parametrize(
    ("cells", "meaning", "first"),
    [
        (["03/04/2027"], "it is 3 April 2027", "2027-04-03"),
        (["03/04/2027", "2027-04-25"], "it is 4 March 2027", "2027-03-04"),
        (["03/04/2027", "25/04/2027", "04/25/2027"], "it is 4 March 2027", "2027-03-04"),
        (["25-01-27"], "it is 27 January 2025", "2025-01-27"),
        (["4 Jan", "2026-12-21"], "it is 4 January 2027", "2027-01-04"),
        (["KW 1/2027"], "it is 4 January 2027", "2027-01-04"),
        (["46391"], "it is 4 January 2027", "2027-01-04"),
        (["31.02.2027"], "its parts have no due date", ""),
        (["Monday"], "the column has no due dates", ""),
        (["4.1.2027 - 8.1.2027"], "its parts have no due date", ""),
    ],
)
def test_what_could_be_two_dates_or_is_none_stops_the_import(cells, meaning, first):
    job = answered(dated(*cells), meaning)
    assert dues(job)[0] == first and len(job["parts"]) == len(cells)


def test_accepting_a_column_in_doubt_reads_it_in_one_order():
    job = answered(dated("03/04/2027", "05/06/2027"), "it is 3 April 2027")
    assert dues(job) == ["2027-04-03", "2027-06-05"]


def test_only_a_heading_that_means_due_is_read():
    for heading in ("Liefertermin", "Due Date", "Delivery", "Customer due date", "交期"):
        assert dues(job_of(dated("2027-01-04", heading=heading))) == ["2027-01-04"]
    for heading, cell in (
        ("Date", "2027-01-04"),
        ("Order date", "2027-01-04"),
        ("Delivery", "DHL"),
    ):
        assert dues(job_of(dated(cell, heading=heading))) == [""]
    two = dated("2027-01-04;2027-01-08", heading="Due;Ship date")
    assert dues(answered(two, "it is the second")) == ["2027-01-08"]


@pytest.mark.parametrize("epoch", [None, CALENDAR_MAC_1904])
def test_a_workbook_gives_the_day_that_it_holds(epoch):
    day = datetime.datetime(2027, 3, 4, 15, 30)
    book = workbook(["file", "qty", "due"], ["lid", 1, day], ["foot", 1, day])
    book.epoch = epoch or book.epoch
    book.active["C2"].number_format = "mm/dd/yy"
    book.active["C3"].number_format = "dddd"
    assert dues(job_of(saved(book))) == 2 * ["2027-03-04"]


def test_an_open_document_gives_the_day_that_it_holds():
    def cell(text, attributes=""):
        return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"

    date = cell("03/04/27", 'office:value-type="date" office:date-value="2027-03-04T08:00:00"')
    rows = [cell("file") + cell("qty") + cell("due"), cell("lid") + cell("1") + date]
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    body = f"<office:spreadsheet><table:table>{table}</table:table></office:spreadsheet>"
    with zipfile.ZipFile("list.ods", "w") as packed:
        packed.writestr("content.xml", f"<document><office:body>{body}</office:body></document>")
    assert dues(job_of("list.ods")) == ["2027-03-04"]


def test_a_part_is_ordered_once_for_each_date():
    rows = "lid,L,2,2027-01-04\nlid,L,3,2027-01-08\n"
    assert counts(job_of(written("file,id,qty,due\n" + rows))) == {"L": 2, "L~2": 3}
    rows = "BR-100,2,2027-01-04\nBR-100,3,2027-01-08\nBR-100,4,2027-01-04\n"
    job = job_of(written("part number,qty,due\n" + rows))
    assert counts(job) == {"BR-100": 6, "BR-100~2": 3}


def test_a_date_that_is_written_once_for_an_order_is_a_question():
    name = written("order,file,qty,due\nA,lid,1,2027-01-04\nA,foot,1,\nB,BR-100,1,\n")
    choices = offers(stop_of(name))
    assert dues(job_of(name, *choices["it does"])) == ["2027-01-04", "2027-01-04", ""]
    assert dues(job_of(name, *choices["such rows have none"])) == ["2027-01-04", "", ""]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("file;qty;Wert (€)\nlid;4;12,50\nfoot;2;\n", [12.5, 0]),
        ("file,qty,price,value\nlid,4,2.5,$10\nfoot,1,7,7\n", [2.5, 7]),
        ("file,qty,price,value\nlid,4,2.5,10\nfoot,2,7,9\n", [10, 9]),
        ("file,qty,value\nlid,4,high\n", [0]),
        ("file,qty,total value\nlid,4,10\n", [0]),
    ],
)
def test_a_value_is_that_of_one_copy(text, values):
    assert [part.get("value", 0) for part in job_of(written(text))["parts"]] == values


def test_the_parts_of_one_drawing_share_its_value():
    plates = '<rect width="30" height="10"/><rect x="40" width="10" height="10"/>'
    size = 'width="60mm" height="10mm" viewBox="0 0 60 10"'
    save("kit.svg", f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{plates}</svg>')
    job = job_of(written("file,qty,value\nkit,2,8\n"))
    assert sorted(part["value"] for part in job["parts"]) == pytest.approx([2, 6])

"""Due dates and values, from a job to its result, its stream, its report and its figures."""

import csv
import datetime
from pathlib import Path

import pytest

import nestd
from tests.e2e.support import box, load, nestctl, save


def test_each_materials_sheets_come_in_the_order_of_their_dates():
    days = ["2027-01-08", "", "2027-01-04", "2027-01-06"]
    # Each part fills a sheet of its own.
    parts = [
        box(f"{material}-{i}", 90 + i, 90, 2)
        | {"due": due, "material": material, "order": f"O-{i}"}
        for material in ("steel", "brass")
        for i, due in enumerate(days)
    ]
    size = {"length": 100, "width": 100}
    sheets = [{"id": name, "material": name, "heat": "H<7>"} | size for name in ("steel", "brass")]
    save("job.json", {"parts": parts, "sheets": sheets, "options": {"moveLimit": 10}})

    said = nestctl("nest", "job.json", "-o", "r.json", "-o", "r.html", "-o", "r.csv").stdout

    result = load("r.json")
    in_order = [day for day in (*sorted(filter(None, days)), "") for _ in range(2)]
    assert [layout["due"] for layout in result["layouts"]] == 2 * in_order
    assert [layout["pattern"] for layout in result["layouts"]] == sorted(2 * [*range(1, 9)])
    assert result["dates"][1] == {
        "due": "2027-01-06",
        "layouts": [2, 3, 10, 11],
        "sheetsByThen": 8,
        "placed": 4,
        "unplaced": 0,
    }
    assert "Due 2027-01-06: 4 parts on sheets 3-4, 11-12; 8 sheets to cut by then" in said
    first_page = Path("r.html").read_text().split('class="pattern"')[1]
    for fact in ("Due <b>2027-01-04", "Heat <b>H&lt;7&gt;", "Order <b>O-2"):
        assert fact in first_page
    rows = csv.DictReader(Path("r.csv").read_text("utf-8-sig").splitlines())
    dates = [(row["due"], row["sheets"]) for row in rows if row["row"] == "date"]
    assert dates[0] == ("2027-01-04", "1..2 9..10")
    nestctl("check", "job.json", "r.json")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"due": "04.01.2027"}, 'due is "04.01.2027"; it must be a date, written as 2027-01-04'),
        ({"due": "2027-02-30"}, "it must be a date"),
        ({"due": "0027-01-04"}, "the year of its due date is 27"),
        ({"value": -1}, "value is -1"),
        ({"value": "NaN"}, "value is nan"),
    ],
)
def test_a_bad_date_or_value_is_refused(fields, cause):
    save("job.json", {"parts": [box("lid", 9, 9) | fields], "strip": {"width": 50}})
    assert cause in nestctl("nest", "job.json", "-o", "r.json", expect=2).stderr


def test_the_flag_dates_only_parts_without_a_date():
    parts = [box("lid", 9, 9) | {"due": "2027-01-08"}, box("foot", 9, 9)]
    save("job.json", {"parts": parts, "strip": {"width": 50}})
    nestctl("import", "job.json", "--due", "2027-01-04", "-o", "dated.json")
    assert [part["due"] for part in load("dated.json")["parts"]] == ["2027-01-08", "2027-01-04"]
    nestctl("import", "job.json", "--due", "4.1.2027", "-o", "dated.json", expect=2)


def test_results_and_streams_have_the_value_and_its_bound(server):
    square = [(0, 0), (40, 0), (40, 40), (0, 40)]
    part = nestd.part("tile", square, 9, value=2.5, due=datetime.date(2027, 1, 4))
    request = nestd.job([part], sheet=(100, 100), options={"move_limit": 10})
    request.sheets[0].quantity = 1

    with nestd.Client(server.address) as client:
        job_id = client.submit_job(request).job_id
        client.wait_job(job_id)
        job = client.get_job(job_id)

    # Four fit, and the sheet has the area of six.
    assert (job.result.value, job.result.value_bound) == (10, 15)
    assert (job.progress.value, job.progress.value_bound, job.history[-1].value) == (10, 15, 10)
    assert (job.result.parts[0].value, job.result.dates[0].unplaced) == (10, 5)
    said = nestctl("get", job_id, "--server", server.address).stdout
    assert "Value 10 (upper bound 15)" in said

"""An order for a saw, from the form to its cuts in order."""

import html
import re

from tests.http.planner import choose, chromium, drop, page, server, start

__all__ = ["chromium", "page", "server"]

BLANKS = b"id,length,width,quantity\n<b>door,1400,700,5\nshelf,1500,380,2\n"


def test_the_page_lists_the_same_cuts_as_the_report(page, server):
    page.open(server, "new")
    drop(page, {"blanks.csv": BLANKS})
    page.click("[name=guillotine]")
    page.type("[name=shear-stages]", "2")
    page.type("[name=trim-left]", "15")
    job = start(page, server)
    guillotine = job["request"]["guillotine"]
    assert (guillotine["stages"], guillotine["trims"]["left"]) == (2, 15)

    report = page.download("html").decode()
    tables = re.findall(r'<table class="cuts">.*?</table>', report, re.S)
    assert len(tables) == 2
    for number, table in enumerate(tables, 1):
        printed = [
            [html.unescape(re.sub(r"</?b>| \(no\. \d+\)", "", cell)) for cell in row[:4] + row[5:]]
            for line in re.findall(r"<tr>(<td>.*?)</tr>", table)
            for row in [re.findall(r"<td.*?>(.*?)</td>", line)]
        ]
        choose(page, "[name=cuts-pattern]", f"Pattern {number}, {len(printed)} cuts")
        shown = page.run(
            "return [...document.querySelectorAll('#cuts tbody tr')]"
            ".map((row) => [...row.cells].map((cell) => cell.textContent))"
        )
        assert [[re.sub(r",(?=\d)", "", cell) for cell in row] for row in shown] == printed

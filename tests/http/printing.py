"""Prints a page of labels as a browser does, and reads it back as a scanner and a person would."""

import base64

from tests.e2e.support import run

THERMAL_DPI = 203  # The coarsest of label printers.


def printed(page, html, folder):
    """The PDF of an HTML file's bytes. It leaves the browser on that file."""
    (folder / "labels.html").write_bytes(html)
    page.driver.get((folder / "labels.html").as_uri())
    pdf = page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"]
    (folder / "labels.pdf").write_bytes(base64.b64decode(pdf))
    return folder / "labels.pdf"


def codes_in(picture, rows):
    """ZBar misses some codes among many, so it is shown one row of labels at a time."""
    _, size, pixels = picture.read_bytes().split(b"\n", 2)
    width, height = map(int, size.split())
    step = height // rows * (len(pixels) // height)
    strips = []
    for row in range(rows):
        if any(own := pixels[row * step : (row + 1) * step]):
            strips.append(picture.with_name(f"row-{row}.pbm"))
            strips[-1].write_bytes(f"P4\n{width} {height // rows}\n".encode() + own)
    zbar = ("zbarimg", "--nodbus", "--quiet", "--raw", "-Sdisable", "-Sqr.enable")
    return sorted(run(*zbar, *strips, encoding="utf-8").stdout.splitlines())


def scanned(pdf, rows=1):
    """What the barcodes of each page say, in no order."""
    run("pdftoppm", "-mono", "-r", THERMAL_DPI, pdf, pdf.parent / "page")
    return [codes_in(picture, rows) for picture in sorted(pdf.parent.glob("page-*.pbm"))]


def words(pdf):
    return [
        " ".join(page.split()) for page in run("pdftotext", "-raw", pdf, "-").stdout.split("\f")
    ]

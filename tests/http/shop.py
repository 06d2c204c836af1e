"""What the tests of the page's stock and of a job's progress share."""

from tests.http.planner import answer, finished
from tests.http.support import Client
from tests.server.nestd_process import wait_until

STOCK_LIST = """id,material,thickness,length,width,quantity,density,price (€/kg),heat,place
plate,S355,3,2000,1000,6,7850,1,H-77120,Rack 1
"""


def stock(server):
    """Each item's numbers on hand and reserved, by its id."""
    items = Client(server).call("GET", "/v1/stock")["items"]
    return {item["sheet"]["id"]: (item["sheet"]["quantity"], item["reserved"]) for item in items}


def load_list(page, folder, text):
    (folder / "stock.csv").write_text(text, encoding="utf-8")
    page.find("#load-stock")
    page.driver.find_element("id", "stock-list").send_keys(str(folder / "stock.csv"))


def stages(page):
    return page.run("return [...document.querySelectorAll('.tiles .chip')].map((e) => e.innerText)")


def wait_for_stages(page, wanted):
    wait_until(lambda: stages(page) == wanted, f"the sheets to be {wanted}")


def send_report(page, spoilt):
    for part, copies in spoilt.items():
        page.type(f"[aria-label='Spoilt copies of {part}']", copies)
    page.click("#send-report")
    wait_until(lambda: not page.all("dialog"), "the report to be taken")


def report(page, *sheets, **spoilt):
    """Reports these sheets, counted from 1, or else all that are uncut."""
    page.find("[name=cut]")
    for box in page.all("[name=cut]"):
        if not sheets or int(box.get_attribute("aria-label").split()[-1]) in sheets:
            page.click(f"[aria-label='{box.get_attribute('aria-label')}']")
    page.click("#report")
    send_report(page, spoilt)


def take_back(page, text):
    page.click(f"[aria-label^='Take back: {text}']")
    answer(page, text).accept()


def nested(page, server, button):
    job = finished(page, server, button)
    page.find("#standing h2")
    return job


def overflows(page):
    return page.run("return document.documentElement.scrollWidth > innerWidth")

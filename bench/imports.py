"""Ground-mount sites from a CSV: from its upload until every row is calculated and stored, through the real server."""

import random
import time

from bench.timing import show
from tests.support.product import Product
from tests.support.visitor import Visitor
from tests.support.waiting import wait_for

HEAD = "system,street,city,state,wind_speed_mph,exposure,ground_snow_psf,sds,total_modules,tilt_deg,post_height_ft"


def sites(count: int) -> bytes:
    """Seeded, and no two alike. Some need two sizes of unit, and a few do not pass."""
    pick = random.Random(count)
    rows = (
        f"ground-mount,{n} Example Road,Sampleton,CA,{pick.randint(90, 130)},{pick.choice('BC')},{pick.randint(0, 50)},"
        f"{pick.uniform(0.2, 2):.2f},{pick.randint(6, 24)},{pick.randint(15, 45)},{pick.uniform(5, 7):.1f}"
        for n in range(count)
    )
    return "\n".join([HEAD, *rows]).encode()


def seconds_to_import(count: int) -> float:
    with Product() as product:
        visitor = Visitor(product.url).signed_up("bench@example.com")
        start = time.perf_counter()
        page = visitor.post("/imports/", files={"file": ("sites.csv", sites(count))}).headers["Location"]
        wait_for(lambda: product.sql("select 1 from workspace_import where state = 'preview'"), 300)
        visitor.post(f"{page}do/start/")
        wait_for(
            lambda: not product.sql("select 1 from workspace_importrow where state = 'waiting' limit 1"), 3000, 0.3
        )
        took = time.perf_counter() - start
        assert product.sql("select count(*) from selections_run") == [(count,)]
    return took


def run() -> None:
    print("Imported ground-mount sites, read, calculated and stored")
    show("1,000", thousand := seconds_to_import(1000), "s", at_most=60)
    show("10,000, against that", seconds_to_import(10_000) / thousand, "times", at_most=12)

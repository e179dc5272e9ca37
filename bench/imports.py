"""Ground-mount sites from a CSV: from its upload until every row is calculated and stored, through the real server."""

import random
import statistics
import sys
import time
from pathlib import Path

from bench.released import ROOT, command_in, released_checkout
from bench.timing import show
from tests.support.product import Product
from tests.support.visitor import Visitor
from tests.support.waiting import wait_for

ROUNDS = 3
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


def cpu_seconds(product: Product) -> float:
    return sum(sum(process.cpu_times()[:4]) for process in product.processes())


def seconds_to_import(count: int, checkout: Path = ROOT) -> tuple[float, float]:
    """By the clock, and of the server's CPU."""
    command = [sys.executable, *command_in(checkout), "serve", "--no-demo"]
    with Product(env={"PYTHONPATH": str(checkout)}, command=command) as product:
        visitor = Visitor(product.url).signed_up("bench@example.com")
        start, cpu_before = time.perf_counter(), cpu_seconds(product)
        page = visitor.post("/imports/", files={"file": ("sites.csv", sites(count))}).headers["Location"]
        wait_for(lambda: product.sql("select 1 from workspace_import where state = 'preview'"), 300)
        visitor.post(f"{page}do/start/")
        wait_for(
            lambda: not product.sql("select 1 from workspace_importrow where state = 'waiting' limit 1"), 3000, 0.3
        )
        took = time.perf_counter() - start, cpu_seconds(product) - cpu_before
        assert product.sql("select count(*) from selections_run") == [(count,)]
    return took


def run() -> None:
    print("Imported ground-mount sites, read, calculated and stored")
    # They take turns, so that a busy spell on the machine slows both alike.
    rounds = [(*seconds_to_import(1000), *seconds_to_import(1000, released_checkout())) for _ in range(ROUNDS)]
    ours, our_cpu, released, its_cpu = map(statistics.median, zip(*rounds, strict=True))
    show("1,000", ours, "s", at_most=60)
    show("... against the last release", released / ours, "x", at_least=2)
    show("... the same in the worst round", min(its / our for our, _, its, _ in rounds), "x")
    show("... the same by the server's CPU", its_cpu / our_cpu, "x")


def scaling() -> None:
    print("Ten times the imported sites")
    show("10,000, against 1,000", seconds_to_import(10_000)[0] / seconds_to_import(1000)[0], "times", at_most=12)

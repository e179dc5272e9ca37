import os
import platform

from bench import site, tables

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}; warm medians")
for part in (
    site.report,
    site.other_systems,
    site.packet,
    site.on_screen,
    tables.against_peers,
    tables.scaling,
    tables.packet,
):
    part()

"""Replays the services' recorded replies through the real client: `python -m tests.sites.replay FOLDER`."""

import sys
from pathlib import Path

from apps.sites import services
from tests.support.services import Services

SEATTLE = {"address": "400 BROAD ST, SEATTLE, WA, 98109", "state": "WA", "latitude": 47.61982, "longitude": -122.34887}
EXPECTED = {
    "census-no-match.json": "no such address",
    "census-one-match.json": {"matches": [SEATTLE]},
    "census-two-matches.json": lambda found: len({(m["latitude"], m["longitude"]) for m in found["matches"]}) == 2,
    "epqs-default-metres-string.json": {"elevation_ft": 264},  # It names no unit. We always ask for feet.
    "epqs-feet-number.json": {"elevation_ft": 866},
    "epqs-no-data.txt": "in place of its data",
    "usgs-asce7-16-site-b.json": {"ss": 1.025, "s1": 0.347, "sds": 0.615, "sd1": 0.185},
    "usgs-asce7-22-out-of-bounds.json": "out of bounds",
    "usgs-asce7-22-site-d.json": {"ss": 0.27, "s1": 0.05, "sds": 0.2, "sd1": 0.07},
}
READERS = {"census": services.read_matches, "epqs": services.read_elevation, "usgs": services.read_seismic}


def replay(folder):
    with Services() as mock:
        for name, expected in EXPECTED.items():
            mock.replies["census"] = [(folder / name).read_text()]
            got = services.ask(mock.settings["CENSUS_URL"], {}, READERS[name.partition("-")[0]])
            if isinstance(expected, str):
                assert (got.found, expected in got.trouble) == ({}, True), (name, got.trouble)
            else:
                assert expected(got.found) if callable(expected) else got.found == expected, (name, got.found)
    print(f"{len(EXPECTED)} recorded replies were read as expected.")


if __name__ == "__main__":
    replay(Path(sys.argv[1]))

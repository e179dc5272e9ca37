"""The wind-load schedule of a tilted array by IS 875 (Part 3), on single-leg or dual-leg frames."""

from apps.calc.systems.is875_array.drawing import draw
from apps.calc.systems.is875_array.input import Input
from apps.calc.systems.is875_array.job import calculate
from apps.calc.systems.system import INDIA, System

SYSTEM = System(
    name="is875-array",
    title="Tilted array, IS 875",
    summary="The wind loads on a tilted array's purlins, fixings, frame and anchorage, in SI units.",
    schema=Input,
    calculate=calculate,
    draw=draw,
    offer="Add a tilted array",
    subject="anchorage, so far as it is checked,",
    country=INDIA,
    basis="Limit state design",
    export="Load schedule",
)

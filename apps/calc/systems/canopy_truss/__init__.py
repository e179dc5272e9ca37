"""An elevated solar canopy: modules on Z-purlins, on two steel trusses, bracketed to a host structure."""

from apps.calc.systems.canopy_truss.drawing import draw
from apps.calc.systems.canopy_truss.input import Input
from apps.calc.systems.canopy_truss.job import calculate
from apps.calc.systems.system import System

SYSTEM = System(
    name="canopy-truss",
    title="Canopy truss",
    summary="Modules on purlins and two steel trusses, on a guideway or another host structure.",
    schema=Input,
    calculate=calculate,
    draw=draw,
    offer="Add a canopy",
    subject="canopy, down to its brackets,",
    export="Frame model and reactions",
)

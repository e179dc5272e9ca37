"""Standing-seam steel panels on a roof or a wall, and solar clamps on their seams."""

from apps.calc.systems.standing_seam.drawing import draw
from apps.calc.systems.standing_seam.input import Input
from apps.calc.systems.standing_seam.job import calculate
from apps.calc.systems.system import System

SYSTEM = System(
    name="standing-seam",
    title="Standing-seam metal roof",
    summary="Clips, drag screws and solar clamps for standing-seam panels, checked down to the substrate.",
    schema=Input,
    calculate=calculate,
    draw=draw,
    basis="By the method named in the design criteria",
    offer="Add a metal roof",
    subject="attachment of the panels, and of any clamps,",
    strict_design={"strict": True, "clip_spacing_ft": None},
)

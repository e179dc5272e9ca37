"""Modules in rows on aluminium rails, flush with a flat, gable or hip roof."""

from apps.calc.systems.roof_rail.drawing import draw
from apps.calc.systems.roof_rail.input import Input
from apps.calc.systems.roof_rail.job import calculate
from apps.calc.systems.system import System

SYSTEM = System(
    name="roof-rail",
    title="Roof rails",
    summary="Modules on aluminum rails, flush with a pitched or flat roof.",
    schema=Input,
    calculate=calculate,
    draw=draw,
    offer="Add roof rails",
    subject="racking, with its attachments,",
    strict_design={"strict": True},
)

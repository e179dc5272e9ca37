"""The interface between one structure or calculator and the rest of the product."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from apps.calc.design.letter import Letter, Wording
from apps.calc.design.results import BaseResults
from apps.calc.drawing.canvas import Drawing
from apps.calc.drawing.sheets import View
from apps.calc.inputs.schema import Schema, group_of
from apps.calc.report import Report, Takeoff
from apps.calc.report.results import Result

UNITED_STATES, INDIA = "USA", "IND"
EXAMPLE_SITE = {"wind_speed_mph": 110, "exposure": "C", "ground_snow_psf": 10, "sds": 1.0}
EXAMPLE_MODULE = {"length_in": 70, "width_in": 40, "weight_lb": 50}

InputJson: TypeAlias = dict[str, Any]
"""An input, as JSON."""
Progress: TypeAlias = Callable[[float], None]
"""This callback is told what share of the work is done."""
Rows: TypeAlias = list[dict[str, str | float | None]]
"""These are the rows of a spreadsheet, each keyed by its column heads."""


@dataclass(frozen=True)
class Comparison:
    """The differences between two product packets."""

    tables: Sequence[Result]
    """These are the first packet's tables, with each change written into them."""
    counts: Mapping[str, int]
    """This says how many cells are the "same", "heavier", "lighter" or "absent" in the second."""
    changed_piers: int

    @property
    def changed_cells(self) -> int:
        return sum(self.counts.values()) - self.counts["same"]


@dataclass(frozen=True)
class Tabulation:
    """The extra functions of a product packet, which has tables for many sites and no site of its own."""

    of: str
    """This names the system whose sites may cite the packet."""
    calculate: Callable[[Any, Progress], Report]
    cell_count: Callable[[Report], int]
    """It is 0 for a Report that has no tables."""
    cell_at: Callable[[Report, int, int], Result]
    """This finds a cell by its table's number and its own, or raises LookupError."""
    cell_input: Callable[[InputJson, Any], InputJson]
    """This gives the input of the site that such a cell stands for, from the packet's input."""
    compare: Callable[[Report, Report], Comparison]
    sheets: Callable[[Report], dict[str, Rows]]
    """This gives the tables for export, by name."""
    fill_sheets: Callable[[Any], dict[str, Rows]] | None = None
    """This gives the same from a valid input, sooner than its Report could be made. It may raise OutOfScope."""


@dataclass(frozen=True)
class System:
    """One kind of structure or calculator, with its schema and the functions that work on it."""

    name: str
    title: str
    summary: str
    schema: type[Schema]
    """This is the input's schema, with the fields `site` and `design`."""
    calculate: Callable[[Any], Report]
    """This makes the Report from a valid input. It may raise OutOfScope."""
    find_verdict: Callable[[Any], Report] | None = None
    """This makes the same Report sooner, without its working."""
    results: type[BaseResults] = BaseResults
    """This declares all that its Reports hold under `selection` and `values`, by any engine."""
    draw: Callable[[Report], list[Drawing]] = lambda report: []
    """This draws from the Report alone, so a stored Run is drawn as it was calculated. The overview comes first."""
    views: Callable[[Report], list[View]] = lambda report: []
    """This gives what goes on 11 by 17 in sheets. The plan comes first, and is also what exports as DXF."""
    letter: Callable[[Report], Letter] | None = None
    """This gathers what the system's `letter.html` says. A packet of one such structure opens with its letter."""
    wording: Wording = field(default_factory=Wording)
    kit: tuple[str, ...] = ()
    """These are the design's fields and groups, by dotted path, that a company's kit holds besides the module."""
    take_off: Callable[[Any, Report], Takeoff] | None = None
    """This makes the parts list from a valid input and its passing Report. Every structure has one."""
    check_build: Callable[[Any, Report], Report] | None = None
    """This takes a valid input and a passing Report of it by any engine, and checks that build again without choosing
    anew. A system whose input names all of its build needs none."""
    draft: Callable[[InputJson], dict[str, Any]] | None = None
    """This answers the roof editor from an input that may not be whole or valid. It gives what to draw, the `count` of
    modules and the `report`, or raises ValueError. A system that has it also has an `editor_dialog.html`."""
    example: Mapping[str, Any] = field(default_factory=dict)
    """These are a `site` and a `design` that pass, for import templates, the API's docs and the demo."""
    offer: str = ""
    """This labels the link that adds the structure on a project's page. A small calculator has none."""
    takes_photos: bool = False
    """This is true if each of its design's planes has photos."""
    is_sealed: bool = True
    """This is false for a sheet whose purpose is to need no engineer."""
    subject: str = "design"
    """This names the thing that the memo's conclusion says is adequate."""
    country: str = UNITED_STATES
    """The system is offered only to sites in this country."""
    basis: str = "Allowable strength design"
    export: str = "Frame model"
    """This is the title of its exported tables."""
    strict_design: Mapping[str, Any] = field(default_factory=dict)
    """These are the design fields to set in order to take the build that clears every caution."""
    site_specific: Callable[[InputJson], InputJson | None] = lambda inputs: None
    """This turns an input that is read from tables into one that calculates the same site directly."""
    tabulation: Tabulation | None = None

    @property
    def is_structure(self) -> bool:
        return bool(self.offer)

    @cached_property
    def takes_methods(self) -> bool:
        """Tell whether its design has `methods`, which are the engineering firm's to choose."""
        return self._design_has("methods")

    @property
    def has_strict(self) -> bool:
        return self._design_has("strict")

    @property
    def has_faces(self) -> bool:
        """Tell whether its roof can be drawn face by face."""
        return self._design_has("layout")

    def _design_has(self, name: str) -> bool:
        design = group_of(self.schema.model_fields["design"].annotation)
        return bool(design and name in design.model_fields)

    @property
    def has_letter(self) -> bool:
        return self.letter is not None

    def can_seal(self, report: Report) -> bool:
        """Tell whether an engineer can seal the Report. It needs checks, unless it is a structure's load schedule."""
        return self.is_sealed and bool(report.checks or (self.is_structure and report.steps))

"""A table of the working, for paper. Laying out cells is most of a PDF's time, so each row is set as one line.

The columns are measured here, in the packet's own font, and padded with spaces. A table that would not fit so keeps
its cells.
"""

from dataclasses import dataclass
from typing import Any

from django import template

from apps.calc.report import Column, Table
from apps.documents.typefaces import ems
from apps.selections.templatetags.reports import decimals

PAGE_PT, PADDING_PT, SIZES_PT = 486, 4, (7.8, 7.0)
"""The narrower paper's text, a cell's padding at each side, and the sizes of `.data` and `.dense`."""
SPACES = (" ", "\u200a")

register = template.Library()


@dataclass(frozen=True)
class Ruled:
    is_dense: bool
    heads: list[tuple[str, str, bool]]
    """Each one's words, its width in points, and whether it is over numbers."""
    lines: list[str]


@register.filter
def ruled(table: Table) -> Ruled | None:
    heads = [f"{column.label}{f' ({column.unit})' if column.unit else ''}" for column in table.columns]
    numeric = [column.decimals is not None for column in table.columns]
    rows = [list(map(_printed, row, table.columns)) for row in table.rows]
    try:
        least = [
            max(*(ems(word, bold=True) + 0.1 for word in head.split() or [""]), 0, *(ems(row[index]) for row in rows))
            for index, head in enumerate(heads)
        ]
        unbroken = [max(width, ems(head, bold=True)) for width, head in zip(least, heads, strict=True)]
    except KeyError:
        return None
    for size in SIZES_PT:
        gap = 2 * PADDING_PT / size
        if (spare := PAGE_PT / size - sum(least) - gap * len(least)) >= 0:
            widths = _widened(least, unbroken, spare)
            points = [f"{width * size:.2f}" for width in widths]
            lines = [_line(row, widths, numeric, gap) for row in rows]
            return Ruled(size != SIZES_PT[0], list(zip(heads, points, numeric, strict=True)), lines)
    return None


def _printed(cell: Any, column: Column) -> str:
    return str(cell) if column.decimals is None else decimals(cell, column.decimals)


def _widened(least: list[float], unbroken: list[float], spare: float) -> list[float]:
    """First toward heads of one line, and then all alike."""
    wanted = sum(unbroken) - sum(least)
    share, left = min(spare / wanted, 1) if wanted else 0, max(spare - wanted, 0) / len(least)
    return [low + share * (high - low) + left for low, high in zip(least, unbroken, strict=True)]


def _line(row: list[str], widths: list[float], numeric: list[bool], gap: float) -> str:
    line, at, left = "", 0.0, 0.0
    for text, width, is_number in zip(row, widths, numeric, strict=True):
        start = left + (width - ems(text) if is_number else 0)
        for space in SPACES:
            count = max(int((start - at) / ems(space)), 0)
            line, at = line + space * count, at + count * ems(space)
        line, at, left = line + text, at + ems(text), left + width + gap
    return line

"""A spreadsheet's row as an input. Its headings are the fields' names, with or without `site.` or `design.`."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import Any

from apps.calc.report import FieldError
from apps.calc.schema import Schema
from apps.calc.systems import system_named
from apps.calc.typed import is_blank
from apps.forms.specs import nested, specs
from apps.forms.spreadsheets import Row, Unreadable, key_of

SYSTEM = "system"
REMARKS = ("note", "notes", "comment", "comments", "remarks")


def input_of(row: Row) -> dict[str, Any] | list[FieldError]:
    """A value under an unknown heading is refused: it may be a load whose name is misspelled."""
    if row.fault:
        return [FieldError(field="", message=row.fault)]
    name = next((cell for head, cell in row.cells.items() if key_of(head) == SYSTEM), None)
    try:
        system = system_named(name)
    except ValueError as error:
        return [FieldError(field=SYSTEM, message=str(error))]
    cells = {
        head: cell for head, cell in row.cells.items() if key_of(head) not in (SYSTEM, *REMARKS) and not is_blank(cell)
    }
    known = _paths(system.schema, tuple(head for head in cells if re.search(r"\.\d+\.", head)))
    values: dict[str, Any] = {}
    errors = []
    for head, cell in cells.items():
        paths = known.get(key_of(head), [])
        if not paths:
            errors.append(FieldError(field=head, message=f"{system.name} has no field of this name."))
        elif len(paths) > 1:
            errors.append(FieldError(field=head, message=f"Head this column {' or '.join(paths)}."))
        elif paths[0] in values:
            errors.append(FieldError(field=paths[0], message="Two columns give it. Keep one."))
        elif isinstance(cell, Unreadable):
            errors.append(FieldError(field=paths[0], message=cell.cause))
        else:
            values[paths[0]] = cell
    return errors or {SYSTEM: system.name} | nested(values)


@lru_cache(maxsize=64)
def _paths(schema: type[Schema], listed: tuple[str, ...]) -> dict[str, list[str]]:
    """By each heading's key. `listed` are the headings that number a list's groups."""
    heads = [re.sub(r"\s+", "", head).lower() for head in listed]
    found = defaultdict(list)
    for path in specs(schema, [*heads, *(f"design.{head}" for head in heads)], opened=True):
        for name in {path, path.removeprefix("site.").removeprefix("design.")}:
            found[key_of(name)].append(path)
    return dict(found)

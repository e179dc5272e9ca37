"""A FieldSpec holds what a form needs to know of each field of a schema, by dotted path.

A list's groups are numbered from 0.
"""

import hashlib
import json
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import Any, TypeVar

from pydantic.fields import FieldInfo

from apps.calc.inputs.schema import Choice, FromLibrary, Governs, Measure, Repeated, Schema, Several, Supplied, group_of
from apps.calc.inputs.typed import is_blank
from apps.calc.report.figures import significant

T = TypeVar("T")
LAYOUT = "design.layout"
"""This one field holds a whole drawing, and is typed as JSON."""
_INDEX = re.compile(r"\.([0-9]{1,3})(?=\.)")


@dataclass(frozen=True)
class FieldSpec:
    path: str
    label: str
    help: str
    unit: str
    default: str
    required: bool
    governs: list[str]
    """These fields depend on this one, and are asked for again when it changes."""
    options: list[tuple[str, str]]
    in_optional_group: bool
    group: str
    """This is the title of the group that it is in, where its label alone would be unclear."""
    from_library: FromLibrary | None
    reader: Measure | Choice | None

    def parse(self, typed: str) -> Any:
        """Parse typed text, so that every way of typing one value gives the same.

        Unreadable text is returned as it is.
        """
        text = self.default if is_blank(typed) else typed
        try:
            value = self.reader.read(text) if self.reader and text else text
        except ValueError:
            return text
        return round(value, 9) if isinstance(value, float) else value

    @cached_property
    def parsed_default(self) -> Any:
        return self.parse("")

    @property
    def full_label(self) -> str:
        return f"{self.group}: {self.label[0].lower()}{self.label[1:]}" if self.group else self.label


@dataclass(frozen=True)
class ListSpec:
    path: str
    repeated: Repeated
    count: int

    @property
    def members(self) -> list[str]:
        """Return the path of each of its groups."""
        return [f"{self.path}.{index}" for index in range(self.count)]

    @property
    def can_grow(self) -> bool:
        return self.count < self.repeated.most


@dataclass(frozen=True)
class _Parent:
    prefix: str = ""
    optional: bool = False
    title: str = ""
    listed: bool = False


def specs(schema: type[Schema], paths: Collection[str] = (), *, expand_library: bool = False) -> dict[str, FieldSpec]:
    """Return a schema's fields by dotted path.

    Each list is as long as `paths` make it. With `expand_library`, a library entry gives its own fields.
    """
    return dict(_all_specs(schema, _lengths(paths), expand_library)[0])


def list_specs(schema: type[Schema], paths: Collection[str]) -> dict[str, ListSpec]:
    return dict(_all_specs(schema, _lengths(paths), False)[1])


def as_typed(value: Any) -> str:
    if isinstance(value, Mapping):
        return json.dumps(value, separators=(",", ":"))
    if isinstance(value, list | tuple):
        return ", ".join(map(as_typed, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else significant(value, 6) if isinstance(value, float) else str(value)


def display_values(schema: type[Schema], inputs: Mapping[str, Any]) -> dict[str, tuple[str, str]]:
    """Return the label, and the value with its unit, of each field of a normalized input."""
    values = dict(flattened(inputs))
    if values.get(LAYOUT):
        values[LAYOUT] = (
            f"drawing {hashlib.sha256(json.dumps(values[LAYOUT], sort_keys=True).encode()).hexdigest()[:8]}"
        )
    return {
        path: (spec.full_label, f"{as_typed(values[path])}{'' if spec.unit == '°' else ' '}{spec.unit}".strip())
        for path, spec in specs(schema, values, expand_library=True).items()
        if values.get(path) is not None
    }


def flattened(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Yield each value of an input, with its dotted path."""
    if isinstance(value, list) and any(isinstance(item, Mapping) for item in value):
        value = dict(enumerate(value))
    if isinstance(value, Mapping) and path != LAYOUT:
        for name, item in value.items():
            yield from flattened(item, f"{path}.{name}" if path else name)
    else:
        yield path, value


def nested(values: Mapping[str, Any]) -> dict[str, Any]:
    """Build a nested input from values that are keyed by dotted path."""
    tree: dict[str, Any] = {}
    for path, value in values.items():
        *groups, name = path.split(".")
        branch = tree
        for group in groups:
            branch = branch.setdefault(group, {})
        branch[name] = value
    return dict(_groups_as_lists(tree))


def _groups_as_lists(tree: Any) -> Any:
    """Turn numbered groups into a list. A skipped group is left empty, so that its fields are asked for."""
    if not isinstance(tree, dict):
        return tree
    if tree and all(map(str.isdigit, tree)):
        return [_groups_as_lists(tree.get(str(index), {})) for index in range(max(map(int, tree)) + 1)]
    return tree | {name: _groups_as_lists(branch) for name, branch in tree.items() if isinstance(branch, dict)}


def marker(field: FieldInfo, kind: type[T]) -> T | None:
    return next((item for item in field.metadata if isinstance(item, kind)), None)


def _lengths(paths: Collection[str]) -> frozenset[tuple[str, int]]:
    lengths: dict[str, int] = {}
    for path in paths:
        for index in _INDEX.finditer(path[:200]):
            name = path[: index.start()]
            lengths[name] = max(lengths.get(name, 0), int(index[1]) + 1)
    return frozenset(lengths.items())


@lru_cache(maxsize=128)
def _all_specs(
    schema: type[Schema], lengths: frozenset[tuple[str, int]], expand_library: bool
) -> tuple[dict[str, FieldSpec], dict[str, ListSpec]]:
    found = list(_walk(schema, _Parent(), dict(lengths), expand_library))
    fields = {spec.path: spec for spec in found if isinstance(spec, FieldSpec)}
    return fields, {spec.path: spec for spec in found if isinstance(spec, ListSpec)}


def _walk(
    schema: type[Schema], parent: _Parent, lengths: dict[str, int], expand_library: bool
) -> Iterator[FieldSpec | ListSpec]:
    for name, field in schema.model_fields.items():
        path, group, repeated = parent.prefix + name, group_of(field.annotation), marker(field, Repeated)
        if (supplied := marker(field, Supplied)) and not (supplied.in_files and expand_library):
            continue
        if group and repeated:
            count = min(max(lengths.get(path, 0), repeated.shown), repeated.most)
            yield ListSpec(path, repeated, count)
            for index in range(count):
                title = f"{f'{parent.title}, ' if parent.listed else ''}{repeated.noun} {index + 1}".capitalize()
                yield from _walk(group, _Parent(f"{path}.{index}.", True, title, listed=True), lengths, expand_library)
        elif group and (expand_library or not marker(field, FromLibrary)):
            title = f"{parent.title}, {(field.title or name).lower()}" if parent.listed else field.title or ""
            within = _Parent(f"{path}.", parent.optional or field.default is None, title, parent.listed)
            yield from _walk(group, within, lengths, expand_library)
        else:
            spec = _spec(schema, name)
            yield replace(
                spec,
                path=path,
                governs=[parent.prefix + name for name in spec.governs],
                required=spec.required and not parent.optional,
                in_optional_group=parent.optional,
                group=parent.title,
            )


@cache
def _spec(schema: type[Schema], name: str) -> FieldSpec:
    field = schema.model_fields[name]
    choice, several, governs = marker(field, Choice), marker(field, Several), marker(field, Governs)
    measure = several.each if several else marker(field, Measure)
    return FieldSpec(
        path=name,
        label=field.title or name,
        help=field.description or "",
        unit=measure.unit if measure else "",
        governs=list(governs.names) if governs else [],
        default="" if field.is_required() else as_typed(field.default),
        required=field.is_required(),
        options=[(as_typed(value), label) for value, label in choice.options.items()] if choice else [],
        in_optional_group=False,
        group="",
        from_library=marker(field, FromLibrary),
        reader=choice or marker(field, Measure),
    )

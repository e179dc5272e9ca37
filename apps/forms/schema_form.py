"""The fields of an input schema by dotted path, with what was typed into each and what is wrong with it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from apps.calc.report import FieldError
from apps.calc.schema import Schema
from apps.forms.specs import Spec, list_specs, nested, specs

Typed: TypeAlias = dict[str, str]
"""What was typed, letter for letter, by dotted path. Blank fields are left out."""

ASK_AGAIN = "Enter this again, from the maps of the edition that is now chosen."


@dataclass(frozen=True)
class BoundField:
    spec: Spec
    value: str
    error: str

    @property
    def id(self) -> str:
        return self.spec.path.replace(".", "-")

    @property
    def notable(self) -> bool:
        """It must not be folded out of sight."""
        return bool(self.error) or self.value not in ("", self.spec.default)

    def options(self, blank: str) -> list[tuple[str, str, bool]]:
        """Value, label, and whether it is selected. A value that is no option is kept, with its error."""
        spec, options = self.spec, dict(self.spec.options)
        if spec.default and spec.in_optional_group:
            # Left alone, the field must send nothing, or it would bring its whole group into being.
            options = {"": options.pop(spec.default), **options}
        elif not spec.default:
            options = {"": blank or ("Choose…" if spec.required else "Not given"), **options}
        chosen = self.value if self.value not in ("", spec.default) else "" if "" in options else spec.default
        options.setdefault(chosen, chosen)
        return [(value, label, value == chosen) for value, label in options.items()]


class SchemaForm:
    def __init__(self, schema: type[Schema], typed: Mapping[str, Any], errors: Sequence[FieldError] = ()) -> None:
        self.specs, self.lists = specs(schema, typed), list_specs(schema, typed)
        self.typed: Typed = {path: str(typed[path]) for path in self.specs if str(typed.get(path, "")).strip()}
        # A governing field is posted with the value that it had when the others were typed.
        self.asked_again = [
            governed
            for path, spec in self.specs.items()
            if f"was.{path}" in typed and typed[f"was.{path}"] != self.typed.get(path, spec.default)
            for governed in spec.governs
        ]
        self.typed = {path: value for path, value in self.typed.items() if path not in self.asked_again}
        self.errors = {error.field: error.message for error in errors}
        self.errors |= dict.fromkeys(self.asked_again, ASK_AGAIN)

    def __getitem__(self, path: str) -> BoundField:
        return BoundField(self.specs[path], self.typed.get(path, ""), self.errors.get(path, ""))

    def __iter__(self) -> Iterator[BoundField]:
        return (self[path] for path in self.specs)

    def nested(self) -> dict[str, Any]:
        """The input that the core reads."""
        return nested(self.typed)


def relisted(schema: type[Schema], typed: Typed) -> Typed:
    """What was posted, with an empty group more in the list that `add` names, or without the group `remove`."""
    if found := list_specs(schema, typed).get(typed.get("add", "")):
        return typed | {f"{found.path}.{found.count}.": ""}
    return _without(typed, typed.get("remove", ""))


def _without(typed: Typed, path: str) -> Typed:
    """The groups after it move up."""
    name, _, gone = path.rpartition(".")
    kept = {}
    for key, value in typed.items():
        index, _, rest = key.removeprefix(f"{name}.").partition(".")
        if not (key.startswith(f"{name}.") and re.fullmatch("[0-9]{1,3} [0-9]{1,3}", f"{index} {gone}")):
            kept[key] = value
        elif index != gone:
            kept[f"{name}.{int(index) - (int(index) > int(gone))}.{rest}"] = value
    return kept

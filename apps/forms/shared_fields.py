"""Django copies each field for each form. An import makes two forms for every row, and would spend long on that."""

from copy import deepcopy
from typing import Any

from django import forms


class SharedFieldsForm(forms.ModelForm):
    """Its fields belong to the class, and so to every company. Change one only through `own_field`."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        vars(self)["base_fields"] = {}
        super().__init__(*args, **kwargs)
        self.fields = dict(type(self).base_fields)

    def own_field(self, name: str) -> Any:
        """Give this form a copy of a field, and return that copy."""
        self.fields[name] = deepcopy(self.fields[name])
        return self.fields[name]

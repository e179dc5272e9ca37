"""An HTML form, or a spreadsheet's columns, from an input schema. Pydantic alone validates it."""

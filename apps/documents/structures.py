"""How the structures of one packet are told apart."""


def prefix_of(number: int, count: int, title: str = "") -> str:
    """For its headings. A packet's only structure needs none."""
    return "" if count == 1 else f"Structure {number}{f' ({title})' if title else ''}: "


def key_in(number: int, name: str) -> str:
    """A caution's id or a field's path, made unique in the packet."""
    return name if number == 1 else f"s{number}-{name}"

"""The fonts that every packet is set in. They ship with the product, so a packet looks the same on any server."""

from functools import cache

from fontTools.ttLib import TTFont

from config.assets import ASSETS

FOLDER = ASSETS / "templates/packet/fonts"
FACES = {
    "LiberationSans-Regular.ttf": ("Liberation Sans", "normal"),
    "LiberationSans-Bold.ttf": ("Liberation Sans", "bold"),
    "DejaVuSans.ttf": ("DejaVu Sans", "normal"),
}


def font_faces() -> str:
    return "".join(
        f'@font-face {{ font-family: "{family}"; font-weight: {weight}; src: url("{(FOLDER / name).as_uri()}"); }}'
        for name, (family, weight) in FACES.items()
    )


def ems(text: str, *, bold: bool = False) -> float:
    """Its width without kerning. Raises KeyError for a character that the text's own font lacks."""
    widths = _widths("LiberationSans-Bold.ttf" if bold else "LiberationSans-Regular.ttf")
    return sum(widths[character] for character in text)


@cache
def _widths(name: str) -> dict[str, float]:
    with TTFont(FOLDER / name) as font:
        return {
            chr(code): font["hmtx"][glyph][0] / font["head"].unitsPerEm for code, glyph in font.getBestCmap().items()
        }

"""A section's own dimensions, as the symbols that every formula prints for them."""

from calcsheet.engine.shapes import Section
from calcsheet.engine.working import Sym, datum

_FLANGED = {
    "depth": ("h", "Depth of the section"),
    "width": ("b", "Width of the flange"),
    "web": ("t_w", "Thickness of the web"),
    "flange": ("t_f", "Thickness of the flange"),
}


def _walled(depth: tuple[str, str], width: tuple[str, str], wall: tuple[str, str]) -> dict[str, tuple[str, str]]:
    return {"depth": depth, "width": width, "web": wall, "flange": wall}


_FLAT, _LEG, _WALL = ("t", "Thickness of the plate"), ("t", "Thickness of the angle"), ("t", "Design wall of the tube")
_ROUND, _ROD = ("D", "Outside diameter of the tube"), ("d", "Diameter of the rod")
_NAMES = {
    "plate": _walled(("b", "Width of the plate"), _FLAT, _FLAT),
    "angle": _walled(("h", "Long leg of the angle"), ("b", "Short leg of the angle"), _LEG),
    "round_tube": _walled(_ROUND, _ROUND, _WALL),
    "rect_tube": _walled(("h", "Long side of the tube"), ("b", "Short side of the tube"), _WALL),
    "rod": _walled(_ROD, _ROD, _ROD),
}
_EQUAL = {
    "angle": _walled(("b", "Leg of the angle"), ("b", "Leg of the angle"), _LEG),
    "rect_tube": _walled(("b", "Side of the tube"), ("b", "Side of the tube"), _WALL),
}


def suffixed(name: str, suffix: str) -> str:
    """`t` as `t_g`, and `e_1` as `e_1,g`."""
    return f"{name}{',' if '_' in name else '_'}{suffix}" if suffix else name


def section_size(section: Section, size: str, *, of_lug: bool = False) -> Sym:
    """`size` is "depth", "width", "web" or "flange"."""
    names = _EQUAL.get(section.shape) if section.depth == section.width else None
    name, meaning = (names or _NAMES.get(section.shape, _FLANGED))[size]
    if of_lug:
        name, meaning = suffixed(name, "l"), meaning.replace("the angle", "the lug")
    return datum(name, getattr(section, size), meaning)


def element_thickness(section: Section, on: str) -> Sym:
    return section_size(section, "flange" if on == "flanges" else "web")


def element_width(section: Section, on: str) -> Sym:
    return section_size(section, "width" if on in ("short_leg", "flanges") else "depth")

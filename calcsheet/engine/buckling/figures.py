"""A section's dimensions and properties as symbols, for one piece in its own axes."""

from typing import NamedTuple

from calcsheet.engine.calculation import Calculation
from calcsheet.engine.geometry.sizes import section_size, suffixed
from calcsheet.engine.shapes import Section
from calcsheet.engine.shapes.section import DIMENSIONS
from calcsheet.engine.working import Sym, datum

_MEANINGS = {
    "ix": "Second moment of area about x",
    "iy": "Second moment of area about y",
    "elastic_x": "Elastic modulus about x",
    "elastic_y": "Elastic modulus about y",
    "plastic_x": "Plastic modulus about x",
    "plastic_y": "Plastic modulus about y",
    "torsion": "Torsion constant",
    "warping": "Warping constant",
    "r_min": "Least radius of gyration",
    "cx": "Centroid, from the back of the web or upright leg",
    "cy": "Centroid, from the top face",
    "root_radius": "Root radius",
    "monosymmetry": "Monosymmetry of an unequal angle about its major axis",
}


class Sizes(NamedTuple):
    depth: Sym
    width: Sym
    web: Sym  # its thickness
    flange: Sym  # its thickness


def figure(c: Calculation, name: str) -> Sym:
    """The section's property of this name, under the code's symbol for it."""
    section, symbol, meaning = c.section, getattr(c.letters.properties, name), _MEANINGS[name]
    if c.member.pieces > 1 and name not in ("cx", "cy", "root_radius"):
        symbol, meaning = suffixed(symbol, "1"), f"{meaning}, of one piece"
    return datum(symbol, getattr(section, name), meaning, DIMENSIONS[name], exact=not section.computed)


def radius(c: Calculation, axis: str) -> Sym:
    section, of_piece = c.section, c.member.pieces > 1
    value = ((section.ix if axis == "x" else section.iy) / section.area) ** 0.5
    name, meaning = f"{c.letters.radius}_{axis}", f"Radius of gyration about {axis}"
    if of_piece:
        name, meaning = f"{name},1", f"{meaning}, of one piece in its own axes"
    return datum(name, value, meaning, exact=False)


def sizes(section: Section) -> Sizes:
    return Sizes(*(section_size(section, name) for name in Sizes._fields))

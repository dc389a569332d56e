"""Selection tables in the manner of Part 5 of the AISC Manual, from the same formulas as any member's checks."""

from typing import NamedTuple

from calcsheet.engine.checking import check
from calcsheet.engine.document.member_keys import METHODS
from calcsheet.engine.refusal import Refusal
from calcsheet.engine.shapes import Catalogue, Section

EFFECTIVE_SHARE = 0.75


class Entry(NamedTuple):
    """For all the pieces. Strengths are by LRFD, then by ASD."""

    name: str
    mass: float
    gross_area: float
    effective_area: float
    fy: float
    fu: float
    yielding: tuple[float, ...]
    rupture: tuple[float, ...]


class SelectionTable(NamedTuple):
    entries: list[Entry]
    left_out: dict[str, str]  # the reason, by section


def selection_table(
    catalogue: Catalogue, *, code: str, family: str, steel: str, units: str, pair: bool = False
) -> SelectionTable:
    document = {"code": code, "steel": steel, "units": units, "arrangement": "back_to_back" if pair else "single"}
    table = SelectionTable([], {})
    for section in catalogue.family(family):
        try:
            table.entries.append(_entry(section, document, catalogue))
        except Refusal as refusal:
            table.left_out[section.name] = refusal.faults[0].message
    return table


def _entry(section: Section, document: dict[str, str], catalogue: Catalogue) -> Entry:
    by_method = [check(document | {"section": section.name, "method": method}, catalogue) for method in METHODS]
    member, gross = by_method[0].member, by_method[0].gross
    effective = EFFECTIVE_SHARE * gross
    ruptures = (
        c.write(c.code.tension.rupture(c, effective, gross, member.steel, "member"), member.pieces) for c in by_method
    )
    prefix = "2" if section.family == "L" else "2 × "
    return Entry(
        name=section.name if member.pieces == 1 else prefix + section.name,
        mass=member.mass,
        gross_area=member.pieces * gross.value,
        effective_area=member.pieces * effective.value,
        fy=member.steel.fy,
        fu=member.steel.fu,
        yielding=tuple(c.member_resistance for c in by_method),
        rupture=tuple(rated.resistance.value for rated in ruptures),
    )

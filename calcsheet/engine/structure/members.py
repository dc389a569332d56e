"""From a document for each bar to one for each group. Each may be a member's document or a sizing request."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.bars import OWN_KEYS
from calcsheet.engine.document.load_keys import ACTIONS
from calcsheet.engine.structure.grouping import propose_groups
from calcsheet.engine.structure.parts import Link, Point
from calcsheet.engine.structure.restraint import Document, with_restraint
from calcsheet.engine.units import SI, UNITS, Units

# What sizing chooses, or goes with its choice.
DESIGN_KEYS = ("section", "arrangement", "end", "gap", "tack_spacing", "tie_plates")
# Those of `buckling` that belong to one bar. The rest go with the section and the end.
BAR_RESTRAINTS = ("x", "y", "twist", "lateral", "moment_factor", "cm_x", "cm_y", "cm_lateral", "amplified")
WORDING_KEYS = ("format", "description", "notes")
_USUAL = {"method": "lrfd", "annex": "recommended", "role": "tie", "pretensioned": False, "ductile": False}
_ROUGH_LOAD_FACTOR = 1.5


class Grouped(NamedTuple):
    document: Document  # with `bars`; its mark is the group's name
    is_chord: bool  # so whoever designs it must say how far apart it is held sideways: see `held_sideways`


def group_documents(
    documents: Sequence[Document],
    *,
    ends: Mapping[str, tuple[Point, Point]] | None = None,
    sections: Mapping[str, str] | None = None,
    most: int | None = None,
) -> list[Grouped]:
    """Each document is one bar's, with a mark of its own. Raises Refusal for a bad `most`.

    `ends` and the model's `sections` are by mark. A group takes its design from its first bar.
    """
    by_mark = {document["mark"]: document for document in documents}
    links = [link_of(each, (ends or {}).get(mark), (sections or {}).get(mark, "")) for mark, each in by_mark.items()]
    return [
        Grouped(joined(group.name, [by_mark[mark] for mark in group.marks]), group.is_chord)
        for group in propose_groups(links, most)
    ]


def joined(name: str, documents: Sequence[Document]) -> Document:
    """One member for these bars. What they share is the first one's, and the restraint that all have is its own."""
    restraints = [each.get("buckling") or {} for each in documents]
    common = {key: value for key, value in restraints[0].items() if all(r.get(key) == value for r in restraints)}
    shared = {key: value for key, value in documents[0].items() if key not in OWN_KEYS}
    bars = [
        with_restraint({key: each[key] for key in OWN_KEYS if key in each}, **dict.fromkeys(common))
        for each in documents
    ]
    return with_restraint(shared, **common) | {"mark": name, "bars": bars}


def link_of(document: Document, ends: tuple[Point, Point] | None = None, section: str = "") -> Link:
    units = units_of(document)
    forces = [SI.convert(force, "force", units) for force in _rough_forces(document.get("load") or {})]
    length, kin = units.to_mm(document.get("length") or 0), json.dumps(basis_of(document), sort_keys=True)
    return Link(document["mark"], length, max(0, *forces), -min(0, *forces), ends, section, kin)


def basis_of(document: Document) -> Document:
    """What bars must agree in to share a sheet, such as their code and steel."""
    others = (*OWN_KEYS, *DESIGN_KEYS, *WORDING_KEYS, "bars")
    stated = {key: value for key, value in document.items() if key not in others and value != _USUAL.get(key)}
    return stated | {"units": units_of(document).name}


def units_of(document: Document) -> Units:
    return UNITS[document["units"]] if document.get("units") else CODES[document["code"]].units


def _rough_forces(load: dict[str, Any]) -> list[float]:
    """Tension is positive. They only rank the bars."""
    forces = [case["force"] for case in load.get("cases") or ()]
    actions = [each if isinstance(each, list) else [each] for name in ACTIONS if (each := load.get(name))]
    combined = [_ROUGH_LOAD_FACTOR * sum(extreme(0, *each) for each in actions) for extreme in (max, min)]
    return [*forces, *combined, load.get("design") or 0, -(load.get("compression") or 0)]

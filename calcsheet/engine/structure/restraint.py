"""A member's restraints against buckling: which apply to it, and a chord's out of its truss's plane."""

from typing import Any

from calcsheet.engine.document.flat import flatten
from calcsheet.engine.document.keys import keys_for, situation_of

Document = dict[str, Any]


def held_sideways(member: Document, spacing: float | None) -> Document:
    """A member with `bars`, held this far apart; with None, at every joint. Its y axis lies in the truss's plane.

    Restraint between the joints, as from purlins, is not credited: the length is no less than that of the longest bar.
    No bar keeps one of its own, which would outlast a later change to the member's.
    """
    bars = [with_restraint(bar, y=None) for bar in member["bars"]]
    return with_restraint(member, y=spacing and max(spacing, *(bar.get("length") or 0 for bar in bars))) | {
        "bars": bars
    }


def restraints_for(document: Document, shape: str) -> set[str]:
    """The keys of `buckling` that apply under its code and arrangement, were its section of this shape."""
    paths = keys_for(situation_of(flatten(document | {"buckling": {}})[0], shape))
    return {path.removeprefix("buckling.") for path in paths if path.startswith("buckling.")}


def with_restraint(document: Document, **values: Any) -> Document:
    """With these keys of its `buckling` set, or for None taken out."""
    held = {name: value for name, value in ((document.get("buckling") or {}) | values).items() if value is not None}
    rest = {name: value for name, value in document.items() if name != "buckling"}
    return rest | ({"buckling": held} if held else {})

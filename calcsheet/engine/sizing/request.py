"""A request: a member document with a family for its section, and an end that is left to be completed."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from calcsheet.engine.codes import CODES
from calcsheet.engine.document import read_member
from calcsheet.engine.document.load_keys import ACTIONS
from calcsheet.engine.refusal import Fault, Refusal, quoted, refuse
from calcsheet.engine.shapes import Catalogue
from calcsheet.engine.sizing.families import Choice, choices_in
from calcsheet.engine.sizing.limits import Limits, read_limits
from calcsheet.engine.sizing.workshop import WORKSHOPS, Workshop
from calcsheet.engine.units import UNITS

Document = dict[str, Any]

TUBE_ENDS = ("slotted", "side_plates")
_ALWAYS_CHOSEN = {
    "lines": "Sizing chooses the bolt lines; leave them out.",
    "sides": "Sizing chooses the weld lengths; leave them out.",
    "lug": "Sizing chooses the lug angles; leave them out, and set sizing.lugs if you want them offered.",
}
_WELD_KEYS = ("size", "throat", "across", "site", "electrode")


@dataclass(frozen=True)
class Request:
    member: Document  # without its section, end and limits
    end: Document  # what is given of it, without `on`
    on: Any
    on_field: str
    family: str
    choices: Sequence[Choice]
    limits: Limits
    shop: Workshop
    catalogue: Catalogue

    def end_type(self, shape: str) -> Any:
        given, is_tube = self.end.get("type"), shape.endswith("tube")
        if given is not None:
            return "slotted" if is_tube and given == "welded" else given
        if "bolt" in self.end:
            return "bolted"
        if is_tube or shape == "rod":
            return "slotted" if is_tube else "threaded"
        return "welded" if any(name in self.end for name in _WELD_KEYS) else "bolted"

    def bolt(self, diameter: float) -> Document:
        grade = CODES[self.member["code"]].bolts.usual_grade
        return {"diameter": diameter, "grade": grade, **self.end.get("bolt", {})}

    def document(self, choice: Choice, chosen: Document, tack_spacing: float | None = None) -> Document:
        end = {**self.end, "type": self.end_type(choice.section.shape), **chosen}
        if end["type"] not in ("bolted", "welded"):
            end.pop("set_out", None)  # no other end is off its axis
        tacks = {"tack_spacing": tack_spacing} if tack_spacing else {}
        return {**self.member, **tacks, "section": choice.given, "end": end}


def read_request(request: Any, catalogue: Catalogue) -> Request:
    """Checks what only a request has. The rest is checked as any member is, once a section is put in."""
    if not isinstance(request, dict):
        raise refuse("member", f"A member is a JSON object, not {quoted(request)}.")
    member = {name: value for name, value in request.items() if name not in ("section", "end", "sizing")}
    code, named = request.get("code"), request.get("units")
    if not (isinstance(code, str) and code in CODES):
        read_member({"code": code}, catalogue)  # for its refusal
    units = UNITS[named] if isinstance(named, str) and named in UNITS else CODES[request["code"]].units
    family, limits, end = _family(request.get("section")), read_limits(request.get("sizing"), units), _end(request)
    on, on_field = end.pop("on", None), "end.on"
    if limits.on is not None:
        if on not in (None, limits.on):
            raise refuse("sizing.on", f"The end is connected by {quoted(on)}. Give one of the two.")
        on, on_field = limits.on, "sizing.on"
    choices = choices_in(family, request["code"], units, catalogue)
    return Request(member, end, on, on_field, family, choices, limits, WORKSHOPS[units], catalogue)


def _family(section: Any) -> str:
    if not isinstance(section, dict) or section.get("family") is None:
        raise refuse("section", 'Give the family to choose from, as in {"family": "ISA"}.')
    for name in _stated(section):
        if name != "family":
            raise refuse(f"section.{quoted(name)[1:-1]}", "Give the family alone; limits belong in sizing.")
    family = section["family"]
    if not isinstance(family, str):
        raise refuse("section.family", f"Give a name, not {quoted(family)}.")
    return family


def _end(request: Document) -> Document:
    end = _group(request, "end", "end")
    faults = [Fault(f"end.{name}", message) for name, message in _ALWAYS_CHOSEN.items() if name in end]
    if faults:
        raise Refusal(*faults)
    for name in ("bolt", "gusset"):
        if name in end:
            end[name] = _group(end, name, f"end.{name}")
    bolt = end.get("bolt", {})
    if "diameter" not in bolt and ("hole" in bolt or "countersunk" in bolt):
        raise refuse("end.bolt.diameter", "Give the bolt that this hole is for.")
    return end


def _group(parent: Document, name: str, path: str) -> Document:
    given = parent.get(name)
    if given is not None and not isinstance(given, dict):
        raise refuse(path, f"Give an object, not {quoted(given)}.")
    return _stated(given or {})


def _stated(group: Mapping[str, Any]) -> Document:
    return {name: value for name, value in group.items() if value is not None}


def request_from(document: Document, family: str, limits: Mapping[str, Any] | None = None) -> Document:
    """The request to size this member again.

    It keeps the kind of end, the bolts and the steels, and frees what went with the old section: the layout, the weld
    size, the gusset's thickness and a strut's tacks.
    `limits` is the `sizing` object, in which None and "" count as not given.
    """
    request = deepcopy(document)
    request["section"] = {"family": family}
    request.pop("sizing", None)
    if stated := {name: value for name, value in (limits or {}).items() if value not in (None, "")}:
        request["sizing"] = stated
    if any(_may_compress(each.get("load")) for each in (request, *(request.get("bars") or ()))):
        request.pop("tack_spacing", None)
    end = request.get("end")
    if isinstance(end, dict):
        for name in (*_ALWAYS_CHOSEN, "on", "size", "throat", "across", "length", "slot"):
            end.pop(name, None)
        if end.get("type") == "slotted":
            end["type"] = "welded"  # which a tube takes as slotted, and any other shape as lapped
        if isinstance(end.get("gusset"), dict):
            end["gusset"].pop("thickness", None)
    return request


def _may_compress(load: Any) -> bool:
    if not isinstance(load, dict):
        return False
    forces = [case.get("force") for case in load.get("cases") or ()]
    for given in (load.get(name) for name in ACTIONS):
        forces += given if isinstance(given, list) else [given]
    return bool(load.get("compression")) or any(isinstance(force, int | float) and force < 0 for force in forces)

"""The member document as a JSON Schema, made from the table of keys."""

from collections import defaultdict
from functools import cache
from itertools import product
from typing import Any

from calcsheet.engine.codes import CODES
from calcsheet.engine.document.bars import MOST_BARS, OWN_KEYS
from calcsheet.engine.document.key import ALWAYS, LISTS, Key, Situation
from calcsheet.engine.document.keys import KEYS
from calcsheet.engine.document.values import FREELY_SPELT, MOST_ITEMS
from calcsheet.engine.shapes import SHAPE_NAMES
from calcsheet.engine.units import SI, UNITS, US

Schema = dict[str, Any]

_ABOUT = (
    "One steel tie or strut, and its end. Every document that Calcsheet accepts is valid here. Calcsheet also refuses "
    "a key outside the scope that its description gives, and an end that does not fit. A null counts as absent."
)


def member_schema() -> Schema:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Calcsheet member document",
        "description": _ABOUT,
        "type": "object",
        **_members_of(""),
        "$defs": {name: _property(_under("")[name]) for name in OWN_KEYS if name != "mark"},
    }


@cache
def _under(parent: str) -> dict[str, list[Key]]:
    """A name has several keys where it means different things to different ends."""
    found = defaultdict(list)
    for key in KEYS:
        if key.parent == parent:
            found[key.path.rpartition(".")[2]].append(key)
    return found


def _members_of(parent: str) -> Schema:
    keys = _under(parent)
    shared = () if parent else set(OWN_KEYS) - {"mark"}
    required = [name for name, each in keys.items() if all(map(_is_always_needed, each))]
    return {
        "properties": {name: _reference(name) if name in shared else _property(each) for name, each in keys.items()},
        **({"required": required} if required else {}),
        "additionalProperties": False,
    }


def _reference(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _is_always_needed(key: Key) -> bool:
    return key.required and key.scope is ALWAYS


def _property(keys: list[Key]) -> Schema:
    key, found = keys[0], _value(keys[0])
    if not all(map(_is_always_needed, keys)):
        found |= {name: [*found[name], none] for name, none in (("type", "null"), ("enum", None)) if name in found}
    if len(found.get("type", ())) == 1:
        found["type"] = found["type"][0]
    about = " ".join(_notes(keys))
    default = {} if key.default in (None, "") else {"default": key.default}
    return {"title": key.label, **({"description": about} if about else {}), **found, **default}


def _notes(keys: list[Key]) -> list[str]:
    dimension, scopes = keys[0].dimension, [key.scope.words for key in keys]
    notes = [f"In {SI.labels[dimension]}, or {US.labels[dimension]} with US units."] if dimension else []
    if all(scopes):
        needed = ", and is then needed" if all(key.required for key in keys) else ""
        notes.append(f"Applies only {'; or '.join(scopes)}{needed}.")
    return notes


def _value(key: Key) -> Schema:
    match key.kind:
        case "group":
            return {"type": ["object"], **_members_of(key.path)}
        case "section" | "steel":
            return {"type": ["string", "object"], **_members_of(key.path)}
        case "lines" | "cases":
            return _list({"type": "object", **_members_of(f"{key.path}.*")}, 1, LISTS[key.path][1])
        case "bars":
            return _list(_bar(), 1, MOST_BARS)
        case "references":
            reference = {"type": ["string", "null"], "maxLength": int(key.high)}
            return {"type": ["object"], "additionalProperties": reference, "maxProperties": MOST_ITEMS}
        case "choice":
            choices = _choices(key)
            return (
                {"type": ["string", "number"], "examples": choices} if key.path in FREELY_SPELT else {"enum": choices}
            )
        case "flag":
            return {"type": ["boolean"]}
        case "text":
            return {"type": ["string"], "maxLength": int(key.high)}
        case "number" | "integer":
            return {"type": [key.kind], **_range(key)}
        case "pair":
            return _list({"type": "number", **_range(key)}, 2, 2)
        case "numbers":
            several = _list({"type": "number", **_range(key)}, 1, MOST_ITEMS)
            return several | {"type": ["number", "array"], **_range(key)}


def _list(items: Schema, least: int, most: int) -> Schema:
    return {"type": ["array"], "items": items, "minItems": least, "maxItems": most}


def _bar() -> Schema:
    own = {name: _reference(name) for name in OWN_KEYS}
    own["mark"] = {"title": "Mark", "type": "string", "minLength": 1, "maxLength": int(_under("")["mark"][0].high)}
    return {"type": "object", "properties": own, "required": ["mark"], "additionalProperties": False}


def _range(key: Key) -> Schema:
    """Wide enough for either system of units."""
    scales = [units.in_si[key.dimension] for units in UNITS.values()]
    return {"minimum": min(key.low / each for each in scales), "maximum": max(key.high / each for each in scales)}


def _choices(key: Key) -> list[str]:
    assert key.choices
    situations = (
        Situation(code, code.units, shape, "single", "", True, frozenset())
        for code, shape in product(CODES.values(), SHAPE_NAMES)
    )
    return list(dict.fromkeys(name for situation in situations for name in key.choices(situation)))
